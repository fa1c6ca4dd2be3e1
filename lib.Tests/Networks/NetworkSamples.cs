using System.Numerics.Tensors;

namespace DataOrder.Tests;

internal static class NetworkSamples
{
    public static ImageSet Grey(int count, int seed = 1) => Noise(count, 1, 28, seed);

    public static ImageSet Colour(int count, int seed = 1) => Noise(count, 3, 32, seed);

    public static void Fill(Span<float> values, Rng random)
    {
        foreach (ref float value in values)
        {
            value = (float)random.NextGaussian();
        }
    }

    /// <summary>‖actual − expected‖ / ‖expected‖.</summary>
    public static double Error(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual) =>
        TensorPrimitives.Distance(expected, actual) / TensorPrimitives.Norm(expected);

    public static double[] Minus(double[] a, double[] b)
    {
        double[] difference = new double[a.Length];
        TensorPrimitives.Subtract<double>(a, b, difference);
        return difference;
    }

    public static void AssertClose(Network f, double[] expected, double[] actual, double tolerance) => Assert.All(f.Parameters, parameter =>
        Assert.InRange(Error(expected.AsSpan(parameter.Range), actual.AsSpan(parameter.Range)), 0, tolerance));

    private static ImageSet Noise(int count, int channels, int side, int seed)
    {
        var random = new Rng(seed);
        byte[] Draw(int length, int below) => [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next(below))];
        return new("noise", channels, side, side, Draw(count * channels * side * side, 256), Draw(count, 10));
    }
}
