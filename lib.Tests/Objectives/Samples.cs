namespace DataOrder.Tests;

/// <summary>Small seeded problems.</summary>
internal static class Samples
{
    public static readonly Order[] PaperOrders = [Order.WithReplacement, Order.Incremental, Order.SingleShuffle, Order.RandomReshuffle];

    /// <summary>Rows of every length from empty to full.</summary>
    public static LogisticRegression Logistic(int count = 101, int dimension = 19, int seed = 0)
    {
        var random = new Rng(seed);
        double[] Row(double density) => [.. Enumerable.Range(0, dimension).Select(_ => random.NextDouble() < density ? random.NextGaussian() : 0)];
        double[][] rows = [.. Enumerable.Range(0, count).Select(i => Row(i % 5 / 4.0))];
        return new(Dataset.FromRows(rows, rows.Select(row => row[0] + random.NextGaussian() > 0 ? 1.0 : -1.0)));
    }

    public static double[] Point(int dimension, int seed)
    {
        var random = new Rng(seed);
        return [.. Enumerable.Range(0, dimension).Select(_ => random.NextGaussian())];
    }
}

/// <summary>Another objective behind the reader's interface, so that it takes the plain path.</summary>
internal sealed class Untuned(Objective inner, Action onComponent = null) : Objective(inner.Name, inner.Count, inner.Dimension)
{
    public override double[] Start => inner.Start;

    public static Untuned Cancelling(Objective inner, CancellationTokenSource stop, int afterCalls) => new(inner, () =>
    {
        if (Interlocked.Decrement(ref afterCalls) == 0)
        {
            stop.Cancel();
        }
    });

    protected override double Component(int index, ReadOnlySpan<double> x, Span<double> gradient)
    {
        onComponent?.Invoke();
        return inner.ComponentGradient(index, x, gradient);
    }
}

internal static class Refused
{
    /// <summary>Asserts an argument error whose message has every one of the words.</summary>
    public static void With(Func<object> call, params string[] words)
    {
        string message = Assert.ThrowsAny<ArgumentException>(call).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
