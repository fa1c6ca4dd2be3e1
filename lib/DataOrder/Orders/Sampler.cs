namespace DataOrder;

/// <summary>The indices of one run, an epoch at a time.</summary>
internal sealed class Sampler(int count, Order.Arrange arrange, GradientFeedback? feedback)
{
    private readonly int[] indices = [.. Enumerable.Range(0, count)];
    private int epoch;

    /// <summary>The next n indices, in an array that the following call overwrites.</summary>
    public int[] NextEpoch()
    {
        if (epoch > 0)
        {
            feedback?.Reorder(indices);
        }

        arrange(indices, epoch++);
        return indices;
    }
}
