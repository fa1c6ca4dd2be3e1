using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace DataOrder;

internal static class QuadraticIterate
{
    /// <summary>An iterate that takes <paramref name="width"/> coordinates at a time.</summary>
    public static Iterate Create(Quadratic f, IterateSetup setup, int width) => width switch
    {
        8 => new QuadraticIterate<Lanes8>(f, setup),
        4 => new QuadraticIterate<Lanes4>(f, setup),
        2 => new QuadraticIterate<Lanes2>(f, setup),
        _ => new QuadraticIterate<Lanes1>(f, setup),
    };
}

/// <summary>One run on the quadratic. Its coordinates are independent, so the lanes hold neighbouring ones.</summary>
internal sealed unsafe class QuadraticIterate<T>(Quadratic f, IterateSetup setup) : Iterate
    where T : struct, ILanes<T>
{
    // Zeros pad these to whole vectors for Measure.
    private readonly AlignedBuffer x = Padded(setup.Start ?? f.Start), curvatures = Padded(f.Curvatures), optimum = Padded(f.Optimum);
    private readonly double[] meanNoise = new double[setup.BatchSize > 1 ? f.Dimension : 0];
    private readonly double stepSize = setup.StepSizes.Single();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(ReadOnlySpan<int> indices)
    {
        double* point = x.Start, lambda = curvatures.Start, best = optimum.Start;
        (nint dimension, double gamma) = (f.Dimension, stepSize);
        fixed (double* noise = f.Noise, mean = meanNoise)
        {
            while (!indices.IsEmpty)
            {
                int size = Math.Min(setup.BatchSize, indices.Length);
                double* u = noise + (indices[0] * dimension);
                if (size > 1)
                {
                    AverageNoise(indices[..size]);
                    u = mean;
                }

                nint j = 0;
                for (T step = -gamma; j + T.Width <= dimension; j += T.Width)
                {
                    Move(point + j, lambda + j, best + j, u + j, step);
                }

                for (; j < dimension; j++)
                {
                    Move<Lanes1>(point + j, lambda + j, best + j, u + j, -gamma);
                }

                indices = indices[size..];
            }
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Measure(Span<double> metrics)
    {
        T excess = 0, squares = 0;
        for (int j = 0; j < f.Dimension; j += T.Width)
        {
            T error = T.Load(x.Start + j) - T.Load(optimum.Start + j);
            T gradient = T.Load(curvatures.Start + j) * error;
            excess = T.MultiplyAdd(gradient, error, excess);
            squares = T.MultiplyAdd(gradient, gradient, squares);
        }

        metrics[0] = f.MinimumValue + (0.5 * excess.Sum());
        metrics[1] = Math.Sqrt(squares.Sum());
        GC.KeepAlive(this);
    }

    public override double[] Point(int lane) => x.Span[..f.Dimension].ToArray();

    // x ← x − γ∇fᵢ(x), where ∇fᵢ(x) = λ(x − x*) + uᵢ
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move<TPart>(double* x, double* lambda, double* best, double* u, TPart step)
        where TPart : struct, ILanes<TPart>
    {
        TPart here = TPart.Load(x);
        TPart gradient = TPart.MultiplyAdd(TPart.Load(lambda), here - TPart.Load(best), TPart.Load(u));
        TPart.MultiplyAdd(step, gradient, here).Store(x);
    }

    private static AlignedBuffer Padded(double[] values) => new([.. values, .. new double[T.Width - 1]]);

    private void AverageNoise(ReadOnlySpan<int> batch)
    {
        Array.Clear(meanNoise);
        foreach (int i in batch)
        {
            TensorPrimitives.Add<double>(meanNoise, f.Noise.AsSpan(i * f.Dimension, f.Dimension), meanNoise);
        }

        TensorPrimitives.Divide<double>(meanNoise, batch.Length, meanNoise);
    }
}
