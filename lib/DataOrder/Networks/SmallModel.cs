using System.Numerics.Tensors;

namespace DataOrder.Networks;

/// <summary>The layers of <see cref="SmallConvNet"/>. They run on one thread, so that a sweep can make a run on each core.</summary>
internal sealed class SmallModel : Model
{
    private readonly TanhConvolution conv;
    private readonly TanhDense dense;

    public SmallModel()
    {
        conv = new(Weights, "conv");
        dense = new(Weights, "fc1", conv.Output, TanhConvolution.Features, TanhConvolution.FeatureAt);
        Classifier = new(Weights, "fc2", dense.Output);
        Weights.Allocate();
    }

    protected override Classifier Classifier { get; }

    public override void Step(ImageSet images, ReadOnlySpan<int> batch, float stepSize)
    {
        if (batch.Length > 1)
        {
            base.Step(images, batch, stepSize);
            return;
        }

        Forward(images, batch, ownStatistics: true);
        Classifier.Backward(images, batch, only: null);
        dense.BackwardAndStep(stepSize);
        conv.Backward();
        foreach (Range rest in (ReadOnlySpan<Range>)[0..dense.Matrix.Start, dense.Matrix.End..])
        {
            TensorPrimitives.MultiplyAdd(Weights.Gradient.Span[rest], -stepSize, Weights.Values.Span[rest], Weights.Values.Span[rest]);
        }
    }

    protected override void Forward(ImageSet images, ReadOnlySpan<int> batch, bool ownStatistics)
    {
        conv.Forward(images, batch);
        dense.Forward();
        Classifier.Forward();
    }

    protected override void Backward()
    {
        dense.Backward();
        conv.Backward();
    }
}
