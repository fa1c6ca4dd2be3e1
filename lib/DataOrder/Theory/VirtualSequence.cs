using System.Numerics.Tensors;

namespace DataOrder;

/// <summary>Both sides of Lemma B.3 at one step t. Sums run over j from the last restart r to t.</summary>
/// <param name="Left">‖Σ (∇f(xⱼ) − ∇f_iⱼ(xⱼ))‖², which is ‖x̃ − x‖²/γ² after the step and before any restart.</param>
/// <param name="Phi">φₜ(x_r): the same sum with every gradient taken at x_r.</param>
/// <param name="PhiHistory">48γ²L²τ Σ φⱼ(x_r), for the movement that the noise caused.</param>
/// <param name="GradientHistory">16γ²τ³L² Σ ‖∇f(xⱼ)‖², for the movement that the descent caused.</param>
public readonly record struct LemmaSides(double Left, double Phi, double PhiHistory, double GradientHistory)
{
    /// <summary>The right side: 3φₜ(x_r) and the two histories.</summary>
    public double Right => (3 * Phi) + PhiHistory + GradientHistory;
}

/// <summary>
/// The proof's virtual iterates (Appendix B.2) beside a real run: x̃ₜ₊₁ = x̃ₜ − γ∇f(xₜ), with the full gradient at the real iterate,
/// except that every τ steps x̃ restarts at x.
/// </summary>
public sealed class VirtualSequence
{
    /// <summary>Follows a run. Each step costs a full gradient.</summary>
    /// <param name="objective">The objective of the run, which must know its <see cref="Objective.Smoothness"/>.</param>
    /// <param name="run">A run at batch size 1, made with <c>recordEvery: 1, keepPath: true</c>.</param>
    /// <param name="tau">The steps between restarts; by default the theorem's τ.</param>
    public VirtualSequence(Objective objective, Run run, int? tau = null)
    {
        TheoryChecks.RequireRunOf(objective, run);
        if (run.BatchSize != 1 || run.Steps.Count == 0 || run.Steps[^1] != run.Steps.Count - 1)
        {
            throw new ArgumentException("run must record every step, one example at a time. Make it with batchSize: 1, recordEvery: 1.", nameof(run));
        }

        (double smoothness, double stepSize) = (objective.Smoothness, run.StepSize);
        if (!(smoothness > 0))
        {
            throw new ArgumentException($"The lemma needs a positive L, and {objective.Name} has none. Override its Smoothness.", nameof(objective));
        }

        Tau = tau is int given ? Require.AtLeast(given, 1, nameof(tau)) : Theorem.RequireCovered(smoothness, stepSize);
        LemmaApplies = Tau <= Theorem.CorrelationTime(smoothness, stepSize);
        double reach = Math.Pow(stepSize * smoothness, 2) * Tau;

        using var job = new Job("virtual iterates", run.Steps.Count - 1, null, default);
        List<double[]> points = [[.. run.Path[0]]], arrivals = [[.. run.Path[0]]];
        List<LemmaSides> lemma = [];
        for (int restart = 0, end; restart < run.Path.Count - 1; restart = end)
        {
            end = (int)Math.Min((long)restart + Tau, run.Path.Count - 1);
            double[] anchor = run.Path[restart], anchorGradient = objective.Gradient(anchor);
            double[] moving = new double[anchor.Length], frozen = new double[anchor.Length];
            double phis = 0, gradients = 0;
            for (int t = restart; t < end; t++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                double[] gradient = objective.Gradient(run.Path[t]), next = new double[anchor.Length];
                TensorPrimitives.MultiplyAdd<double>(gradient, -stepSize, points[t], next);
                arrivals.Add(next);
                points.Add((t + 1) % Tau == 0 ? [.. run.Path[t + 1]] : next);

                double left = AddError(moving, objective.ComponentGradient(run.Indices[t], run.Path[t]), gradient);
                double phi = AddError(frozen, objective.ComponentGradient(run.Indices[t], anchor), anchorGradient);
                phis += phi;
                gradients += TensorPrimitives.SumOfSquares<double>(gradient);
                lemma.Add(new(left, phi, 48 * reach * phis, 16 * reach * Tau * Tau * gradients));
                job.Advance(1);
            }
        }

        (Path, BeforeRestart, Lemma) = (points, arrivals, lemma);
    }

    /// <summary>The steps between restarts.</summary>
    public int Tau { get; }

    /// <summary>Whether γ ≤ 1/(8√3·Lτ), under which the lemma is proved.</summary>
    public bool LemmaApplies { get; }

    /// <summary>x̃ₜ for each t; it equals xₜ where t is a multiple of τ.</summary>
    public IReadOnlyList<double[]> Path { get; }

    /// <summary>Where x̃ had arrived at each t. It differs from <see cref="Path"/> only at restarts.</summary>
    public IReadOnlyList<double[]> BeforeRestart { get; }

    /// <summary>Both sides of Lemma B.3 for each step t.</summary>
    public IReadOnlyList<LemmaSides> Lemma { get; }

    private static double AddError(double[] sum, double[] component, double[] gradient)
    {
        TensorPrimitives.Subtract<double>(component, gradient, component);
        TensorPrimitives.Add<double>(sum, component, sum);
        return TensorPrimitives.SumOfSquares<double>(sum);
    }
}
