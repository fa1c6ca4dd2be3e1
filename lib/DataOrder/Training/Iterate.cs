namespace DataOrder;

/// <summary>What an <see cref="Iterate"/> starts from.</summary>
/// <param name="Start">The reader's x₀, or null for the objective's own.</param>
/// <param name="StepSizes">One for each lane; at most <see cref="Objective.Lanes"/>, and one when there is feedback.</param>
/// <param name="BatchSize">At most n.</param>
/// <param name="Feedback">
/// Null unless the order needs gradients. Then it must see the gradient of each example in turn,
/// or of each batch when <see cref="Objective.CouplesBatch"/>.
/// </param>
internal sealed record IterateSetup(double[]? Start, double[] StepSizes, int BatchSize, GradientFeedback? Feedback);

/// <summary>
/// The point x of a run, and the steps that move it. Runs that differ only in their step size see the same indices,
/// so an iterate may carry several of them, one in each lane.
/// </summary>
internal abstract class Iterate
{
    /// <summary>Cuts the indices into batches B, of which the last may be short, and for each takes x ← x − γ∇f_B(x).</summary>
    public abstract void Step(ReadOnlySpan<int> indices);

    /// <summary>Writes, for one lane after the other, f(x), ‖∇f(x)‖ and the objective's extra metrics. The run's state stays as it is.</summary>
    public abstract void Measure(Span<double> metrics);

    /// <summary>A copy of a lane's x.</summary>
    public abstract double[] Point(int lane);
}
