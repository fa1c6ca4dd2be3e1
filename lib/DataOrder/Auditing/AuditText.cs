using static System.FormattableString;

namespace DataOrder;

/// <summary>An audit in plain words.</summary>
internal static class AuditText
{
    public static string Summary(Audit audit) => audit.Verdict switch
    {
        AuditVerdict.Hurts => $"The stored order hurts: training in it leaves {Times(audit.Training.Ratio)} times the gradient norm that a shuffle does.",
        AuditVerdict.Harmless => "The stored order is not random, but at this step size training in it is not clearly worse than after a shuffle.",
        AuditVerdict.Fine => "The stored order is fine: it is no worse than a random one, in its prefixes and in training.",
        _ => $"Nothing was found, but with {Reading.Counted(audit.Data.Count, "example")} the audit cannot tell a bad order from a good one.",
    };

    public static string Cure(Audit audit) => (audit.Verdict, audit.Training.SmallestBuffer) switch
    {
        (AuditVerdict.Hurts, int size) when size < audit.Data.Count / 2 => Invariant(
            $"Shuffle the file once. If you can only stream it, a shuffle buffer of {size:N0} examples ({Times(100.0 * size / audit.Data.Count)}% of the data) brings the gradient norm within 10% of a shuffle's."),
        (AuditVerdict.Hurts, _) => "Shuffle the file once. A shuffle buffer is no cheaper here: it would have to hold half of the data or more.",
        (AuditVerdict.Harmless, _) => "None is needed now. Another step size or model may suffer, and shuffling the file once rules that out.",
        (AuditVerdict.Fine, _) => "None is needed.",
        _ => "Shuffle anyway: at this size it costs nothing.",
    };

    public static string Report(Audit audit)
    {
        (Dataset data, PrefixTest prefixes, TrainingTest training) = (audit.Data, audit.Prefixes, audit.Training);
        int higher = (int)Math.Round(prefixes.PValue * (prefixes.RandomPeaks.Count + 1)) - 1;
        string[] notes = [.. data.Notes, .. audit.Notes];
        string?[] lines =
        [
            Invariant($"{data.Name}: {Reading.Counted(data.Count, "example")}, {Reading.Counted(data.Dimension, "feature")}"),
            data.StandIn,
            "",
            $"Verdict   {audit.Summary}",
            $"Cure      {audit.Cure}",
            "",
            $"Prefixes  The squared sum of gradient errors peaks at {Times(prefixes.Ratio)} times the top of the random orders' mean curve.",
            Invariant($"          {higher} of {prefixes.RandomPeaks.Count} random orders peak as high (p = {prefixes.PValue:0.###})."),
            Invariant($"Training  Logistic regression, step size {training.StepSize:g3}, {Reading.Counted(training.Sweep.Epochs, "epoch")}; mean gradient norm over the second half:"),
            Invariant($"          {training.StoredError:g3} as stored; {training.ShuffledError} over {training.ShuffledError.Count} shuffles, {training.WorstShuffledError:g3} for the worst."),
            .. training.Buffers.Select((trial, k) => Invariant(
                $"{(k == 0 ? "Buffers" : ""),-7} {trial.Size,10:N0}  {trial.Error}{(trial.Size == training.SmallestBuffer ? "  ← enough" : "")}")),
            notes.Length > 0 ? "" : null,
            .. notes.Select((note, k) => $"{(k == 0 ? "Notes" : ""),-10}{note}"),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Times(double ratio) => ratio >= 10 ? Invariant($"{ratio:N0}") : Invariant($"{ratio:g2}");
}
