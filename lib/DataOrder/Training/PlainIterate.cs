using System.Numerics.Tensors;

namespace DataOrder;

/// <summary>Equation (2) as the paper writes it, for any objective. The tests hold every tuned iterate to this one.</summary>
internal sealed class PlainIterate(Objective f, IterateSetup setup) : Iterate
{
    private readonly double[] x = Require.Point(setup.Start ?? f.Start, f.Dimension, nameof(f.Start));
    private readonly double[] gradient = new double[f.Dimension];
    private readonly double[] sum = new double[f.Dimension];
    private readonly double stepSize = setup.StepSizes.Single();

    public override void Step(ReadOnlySpan<int> indices)
    {
        while (!indices.IsEmpty)
        {
            int size = Math.Min(setup.BatchSize, indices.Length);
            Array.Clear(sum);
            foreach (int i in indices[..size])
            {
                f.ComponentGradient(i, x, gradient);
                setup.Feedback?.Observe(gradient);
                TensorPrimitives.Add<double>(sum, gradient, sum);
            }

            // x ← x − γ · (the batch's mean gradient)
            TensorPrimitives.MultiplyAdd<double>(sum, -stepSize / size, x, x);
            indices = indices[size..];
        }
    }

    public override void Measure(Span<double> metrics)
    {
        metrics[0] = f.Evaluate(x, gradient);
        metrics[1] = TensorPrimitives.Norm<double>(gradient);
    }

    public override double[] Point(int lane) => [.. x];
}
