namespace DataOrder.Notebooks;

/// <summary>What a run says about a claim.</summary>
public enum Verdict
{
    /// <summary>The run cannot tell.</summary>
    Inconclusive,

    /// <summary>The run shows what is claimed.</summary>
    Reproduced,

    /// <summary>The run rules it out.</summary>
    NotReproduced,
}

/// <summary>The rules that turn measurements into verdicts.</summary>
public static class Judge
{
    /// <summary>Reproduced if the whole 95% interval lies below the threshold, not reproduced if none of it does, and otherwise inconclusive.</summary>
    public static Verdict Below(Estimate value, double threshold) =>
        value.High < threshold ? Verdict.Reproduced : value.Low >= threshold ? Verdict.NotReproduced : Verdict.Inconclusive;

    /// <summary>Reproduced if the whole 95% interval lies above the threshold, not reproduced if none of it does, and otherwise inconclusive.</summary>
    public static Verdict Above(Estimate value, double threshold) => Below(value with { Mean = -value.Mean }, -threshold);

    /// <summary>For a fact that has no sampling error.</summary>
    public static Verdict Exactly(bool holds) => holds ? Verdict.Reproduced : Verdict.NotReproduced;

    /// <summary>For a claim about every case: one case that fails refutes it, and it needs all to hold. No cases prove nothing.</summary>
    public static Verdict All(params IEnumerable<Verdict> cases)
    {
        Verdict[] all = [.. cases];
        return all.Contains(Verdict.NotReproduced) ? Verdict.NotReproduced : all is [] || all.Contains(Verdict.Inconclusive) ? Verdict.Inconclusive : Verdict.Reproduced;
    }

    /// <summary>Counts the verdicts, as in "of 8 cases, 2 hold, 5 fail and 1 is unclear".</summary>
    public static string Tally(IEnumerable<Verdict> cases)
    {
        Verdict[] all = [.. cases];
        string Part(Verdict verdict, string one, string many) => all.Count(item => item == verdict) is int count and not 1 ? $"{Text.Of(count)} {many}" : $"1 {one}";
        return $"of {Text.Of(all.Length)} case{(all.Length == 1 ? "" : "s")}, {Part(Verdict.Reproduced, "holds", "hold")}, "
            + $"{Part(Verdict.NotReproduced, "fails", "fail")} and {Part(Verdict.Inconclusive, "is unclear", "are unclear")}";
    }
}
