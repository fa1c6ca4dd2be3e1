namespace DataOrder.Networks;

/// <summary>A run's weights and running statistics.</summary>
internal sealed class NetworkIterate : Iterate
{
    private readonly Network f;
    private readonly IterateSetup setup;
    private readonly Model model;
    private readonly float stepSize;
    private readonly double[] observed;
    private readonly FloatBuffer sum = new();

    public NetworkIterate(Network f, IterateSetup setup)
    {
        (this.f, this.setup, model, stepSize) = (f, setup, f.CreateModel(), (float)setup.StepSizes.Single());
        model.Weights.Read(setup.Start ?? f.Start);
        observed = new double[setup.Feedback is null ? 0 : f.Dimension];
    }

    public override void Step(ReadOnlySpan<int> indices)
    {
        while (!indices.IsEmpty)
        {
            ReadOnlySpan<int> batch = indices[..Math.Min(setup.BatchSize, indices.Length)];
            indices = indices[batch.Length..];
            if (setup.Feedback is null)
            {
                model.Step(f.Images, batch, stepSize);
            }
            else if (f.CouplesBatch)
            {
                model.Step(f.Images, batch, stepSize);
                Report(setup.Feedback);
            }
            else
            {
                StepExampleByExample(batch, setup.Feedback);
            }
        }
    }

    public override void Measure(Span<double> metrics)
    {
        metrics[0] = model.Evaluate(f.Images, f.Partition);
        double squares = 0;
        foreach (double entry in model.FullGradient.Span)
        {
            squares += entry * entry;
        }

        metrics[1] = Math.Sqrt(squares);
        if (f.Test is not null)
        {
            metrics[2] = model.Accuracy(f.Test);
        }
    }

    public override double[] Point(int lane)
    {
        double[] x = setup.Start is null ? f.Start : [.. setup.Start];
        model.Weights.Write(model.Weights.Values, x);
        return x;
    }

    private void StepExampleByExample(ReadOnlySpan<int> batch, GradientFeedback feedback)
    {
        sum.Resize(model.Weights.Gradient.Length);
        sum.Span.Clear();
        foreach (int i in batch)
        {
            model.Backpropagate(f.Images, [i]);
            Report(feedback);
            model.AddScaled(model.Weights.Gradient, 1, sum);
        }

        model.AddScaled(sum, -stepSize / batch.Length, model.Weights.Values);
    }

    private void Report(GradientFeedback feedback)
    {
        model.Weights.Write(model.Weights.Gradient, observed);
        feedback.Observe(observed);
    }
}
