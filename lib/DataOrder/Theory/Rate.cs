namespace DataOrder;

/// <summary>
/// A convergence rate of Table 1 or Section 5, after tuning γ, with every constant that O(·) hides set to 1.
/// Rates show how a guarantee scales; they predict no run. Here ε bounds the squared norm, the mean of E‖∇f‖².
/// </summary>
public sealed class Rate
{
    // The powers of n in the terms in 1/ε, σ/ε^1.5 and σ²/ε². A rate is the first plus the lesser of the other two; null marks an absent term.
    private readonly double startPower;
    private readonly double? cubicPower, squarePower;

    private Rate(double startPower, double? cubicPower, double? squarePower) =>
        (this.startPower, this.cubicPower, this.squarePower) = (startPower, cubicPower, squarePower);

    /// <summary>
    /// The paper's rate. In steps, over LF₀: 1/ε + σ²/ε² with replacement, and 1/ε + min(nσ/ε^1.5, nσ²/ε²) for the incremental order and both shuffles.
    /// </summary>
    public static Rate New(Order order) => KindOf(order) == OrderKind.WithReplacement ? new(0, null, 0) : new(0, 1, 1);

    /// <summary>
    /// The best rate before the paper. In steps, over LF₀: the same as the new one with replacement,
    /// n/ε + nσ/ε^1.5 for the incremental order and single shuffle, and n/ε + √n·σ/ε^1.5 for random reshuffling.
    /// </summary>
    public static Rate Prior(Order order) => KindOf(order) switch
    {
        OrderKind.WithReplacement => New(order),
        OrderKind.RandomReshuffle => new(1, 0.5, null),
        _ => new(1, 1, null),
    };

    /// <summary>The steps T that guarantee accuracy ε, as in Table 1.</summary>
    /// <param name="accuracy">ε.</param>
    /// <param name="count">n.</param>
    /// <param name="variance">σ².</param>
    /// <param name="smoothness">L.</param>
    /// <param name="initialGap">F₀ = f(x₀) − f*.</param>
    public double Steps(double accuracy, int count, double variance, double smoothness = 1, double initialGap = 1)
    {
        double scale = Scale(count, variance, smoothness, initialGap), noise = variance / Require.Positive(accuracy);
        return scale / accuracy * (Math.Pow(count, startPower) + Least(count, factor => factor * Math.Sqrt(noise), factor => factor * noise));
    }

    /// <summary>The accuracy ε that T steps guarantee, as in Section 5.</summary>
    /// <param name="steps">T.</param>
    /// <param name="count">n.</param>
    /// <param name="variance">σ².</param>
    /// <param name="smoothness">L.</param>
    /// <param name="initialGap">F₀ = f(x₀) − f*.</param>
    public double Accuracy(double steps, int count, double variance, double smoothness = 1, double initialGap = 1)
    {
        double perStep = Scale(count, variance, smoothness, initialGap) / Require.Positive(steps);
        return (perStep * Math.Pow(count, startPower))
            + Least(count, factor => Math.Pow(perStep * factor * Math.Sqrt(variance), 2.0 / 3), factor => Math.Sqrt(perStep * factor * variance));
    }

    private static double Scale(int count, double variance, double smoothness, double initialGap)
    {
        Require.AtLeast(count, 1);
        Require.NonNegative(variance);
        return Require.Positive(smoothness) * Require.NonNegative(initialGap);
    }

    private static OrderKind KindOf(Order order) =>
        (order ?? throw new ArgumentNullException(nameof(order))).Kind is OrderKind.WithReplacement or OrderKind.Incremental or OrderKind.SingleShuffle or OrderKind.RandomReshuffle
            ? order.Kind
            : throw TheoryChecks.NoFormula(order, "tuned rate", "with replacement, incremental, single shuffle and random reshuffling");

    private double Least(int count, Func<double, double> cubic, Func<double, double> square) => Math.Min(
        cubicPower is double p ? cubic(Math.Pow(count, p)) : double.PositiveInfinity,
        squarePower is double q ? square(Math.Pow(count, q)) : double.PositiveInfinity);
}
