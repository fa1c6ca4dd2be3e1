namespace DataOrder;

/// <summary>The error of training through a shuffle buffer.</summary>
/// <param name="Size">The number of examples in the buffer.</param>
/// <param name="Error">As <see cref="TrainingTest"/> measures it, over seeds.</param>
public readonly record struct BufferTrial(int Size, Estimate Error);

/// <summary>
/// SGD in a stored order against SGD after a single shuffle, of which a random stored order would be one more draw.
/// A run's error is its mean ‖∇f‖ over its second half, taken about eight times an epoch, because epoch ends alone flatter a fixed order.
/// </summary>
public sealed class TrainingTest
{
    /// <summary>The factor within which two errors count as the same.</summary>
    private const double Tolerance = 1.1;

    private const int Shuffles = 19, BufferSeeds = 8;
    private const double SecondHalf = 0.5;

    /// <summary>A fifth of the golden ratio's 0.618, so that the records fall on other examples in each epoch.</summary>
    private const double RecordSpacing = 0.1236;

    private TrainingTest(Sweep sweep, Func<Order[], int, Sweep> train)
    {
        (Sweep, StepSize) = (sweep, sweep.StepSizes[0]);
        StoredError = sweep.Tail(Order.Incremental, StepSize, SecondHalf).Mean;
        double[] shuffled = [.. sweep.RunsOf(Order.SingleShuffle, StepSize).Select(run => Sweep.TailOf([run], SecondHalf, Metric.GradientNorm).Mean)];
        (ShuffledError, WorstShuffledError) = (Estimate.Of(shuffled), shuffled.Max());
        if (!Hurts)
        {
            return;
        }

        int n = sweep.Problem.Count;
        int[] sizes = [.. Enumerable.Range(1, 30).Select(power => 1 << power).TakeWhile(size => size < n), n];
        Sweep buffered = train([.. sizes.Select(Order.ShuffleBuffer)], BufferSeeds);
        Buffers = [.. sizes.Select(size => new BufferTrial(size, buffered.Tail(Order.ShuffleBuffer(size), StepSize, SecondHalf)))];
        SmallestBuffer = Buffers.First(trial => trial.Size == n || trial.Error.Mean <= Tolerance * ShuffledError.Mean).Size;
    }

    /// <summary>The runs in the stored (incremental) order and after each of 19 single shuffles.</summary>
    public Sweep Sweep { get; }

    /// <summary>γ.</summary>
    public double StepSize { get; }

    /// <summary>The error in the stored order.</summary>
    public double StoredError { get; }

    /// <summary>The mean error of the shuffles.</summary>
    public Estimate ShuffledError { get; }

    /// <summary>The largest error among the shuffles. The stored order hurts if its own is more than 10% above this.</summary>
    public double WorstShuffledError { get; }

    /// <summary>The stored order's error divided by the shuffles' mean.</summary>
    public double Ratio => ShuffledError.Mean > 0 ? StoredError / ShuffledError.Mean : 1;

    /// <summary>Buffers of 2, 4, 8, … and n examples; empty unless the stored order hurts.</summary>
    public IReadOnlyList<BufferTrial> Buffers { get; } = [];

    /// <summary>The first of <see cref="Buffers"/> whose error is within 10% of the shuffles' mean, or else n; null unless the stored order hurts.</summary>
    public int? SmallestBuffer { get; }

    /// <summary>A run that has converged to rounding error is not hurt, whatever the ratio.</summary>
    internal bool Hurts => StoredError > Math.Max(Tolerance * WorstShuffledError, 1e-12);

    internal static TrainingTest Of(LogisticRegression f, double stepSize, int epochs, int seed, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        // Nearby seeds of the audit then share no shuffle.
        int firstSeed = new Rng(seed).Next(1 << 30);
        return new(Train([Order.Incremental, Order.SingleShuffle], Shuffles), Train);

        Sweep Train(Order[] orders, int seeds)
        {
            Sweep sweep = Sgd.Sweep(
                f, orders, [stepSize], epochs, seeds, recordEvery: (int)Math.Ceiling(RecordSpacing * f.Count), firstSeed: firstSeed, progress: progress, cancellation: cancellation);
            return !sweep.IsComplete ? throw new OperationCanceledException("The audit was stopped.", cancellation)
                : sweep.Runs.Any(run => run.Status == RunStatus.Diverged) ? throw Require.Refuse(nameof(stepSize), stepSize, $"small enough for training to stay finite (1/L is {1 / f.Smoothness:g3})")
                : sweep;
        }
    }
}
