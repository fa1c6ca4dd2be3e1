namespace DataOrder.Networks;

/// <summary>
/// ResNet's basic block (He et al., 2016): ReLU(x + two normalized 3 × 3 convolutions of x).
/// Where the block halves the image, x goes through a normalized 1 × 1 convolution to get the same shape.
/// </summary>
internal sealed class ResidualBlock
{
    private readonly Convolution conv1, conv2;
    private readonly BatchNorm norm1, norm2;
    private readonly (Convolution Conv, BatchNorm Norm)? downsample;

    public ResidualBlock(Weights weights, string name, Activations input, int channels, int stride)
    {
        conv1 = new(weights, $"{name}.conv1", input, channels, size: 3, stride);
        norm1 = new(weights, $"{name}.bn1", conv1.Output, relu: true);
        conv2 = new(weights, $"{name}.conv2", norm1.Output, channels, size: 3, stride: 1);
        norm2 = new(weights, $"{name}.bn2", conv2.Output, relu: true);
        if (stride > 1)
        {
            var conv = new Convolution(weights, $"{name}.downsample.0", input, channels, size: 1, stride);
            downsample = (conv, new(weights, $"{name}.downsample.1", conv.Output, relu: false));
        }

        norm2.Shortcut = downsample?.Norm.Output ?? input;
    }

    public Activations Output => norm2.Output;

    public IEnumerable<BatchNorm> Norms => downsample is { Norm: var third } ? [norm1, norm2, third] : [norm1, norm2];

    public void Forward(bool ownStatistics)
    {
        downsample?.Conv.Forward();
        downsample?.Norm.Forward(ownStatistics);
        conv1.Forward();
        norm1.Forward(ownStatistics);
        conv2.Forward();
        norm2.Forward(ownStatistics);
    }

    public void Backward()
    {
        norm2.Backward();
        conv2.Backward();
        norm1.Backward();
        conv1.Backward();
        downsample?.Norm.Backward();
        downsample?.Conv.Backward();
    }
}
