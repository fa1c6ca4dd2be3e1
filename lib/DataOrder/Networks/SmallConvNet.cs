using DataOrder.Networks;

namespace DataOrder;

/// <summary>
/// The paper's network for MNIST, with 140,697 weights: a 2 × 2 convolution to three channels, tanh, a linear map to 64 numbers,
/// tanh, and a linear map to ten scores. fᵢ is the cross-entropy of image i.
/// </summary>
public sealed class SmallConvNet : Network
{
    /// <summary>Sets the network up on grey images of 28 × 28 pixels, which it scales to [0, 1].</summary>
    /// <param name="images">The training images.</param>
    /// <param name="seed">The seed of the starting weights.</param>
    /// <param name="test">With these, a run also records <see cref="Metric.TestAccuracy"/>.</param>
    public SmallConvNet(ImageSet images, int seed = 0, ImageSet? test = null)
        : base("small network", new SmallModel(), (1, TanhConvolution.Side), images, seed, test)
    {
    }

    internal override Model CreateModel() => new SmallModel();
}
