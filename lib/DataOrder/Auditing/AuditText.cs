using static System.FormattableString;
using static DataOrder.Report;

namespace DataOrder;

/// <summary>An audit in plain words.</summary>
internal static class AuditText
{
    public static string Summary(Audit audit)
    {
        string tuned = StepSizes([.. audit.Training.Steps.Where(trial => trial.IsTuned)]);
        string examples = Reading.Counted(audit.Data.Count, "example");
        string order = audit.Loader is null ? "The stored order" : "The loader's order";
        string ifLabel = audit.Rivals.Count > 0 ? $" This is for column {audit.Schema!.Label?.Cells.Title} as the label." : "";
        string summary = audit.Verdict switch
        {
            AuditVerdict.Hurts => $"{order} hurts: at step size {Number(audit.Training.StepSize)}, {Harm(audit.Training.Shown)}.",
            AuditVerdict.Harmless => $"{order} is not random, but at {tuned} it trains about as well as a shuffle.",
            AuditVerdict.Fine => $"{order} is fine: it passes for a random one, in its prefixes and in training.",
            _ when !audit.HasLabel =>
                $"There is no label to train on, since {audit.Schema!.Guess?.Reason}. Only the clumping can be judged.",
            _ when audit.PartMissesBlocks =>
                "The label comes in blocks that the part which was trained on has missed, so their harm is unknown.",
            _ => $"Nothing was found, but with {examples} the audit cannot tell a bad order from a good one.",
        };
        return summary + ifLabel + (audit.Borderline ? " This is a borderline case: the evidence is close." : "");
    }

    public static string Cure(Audit audit)
    {
        string buffer = audit.Loader is null
            ? "If you can only stream it, a shuffle buffer"
            : "Or add to the loader: a further shuffle buffer";
        string cure = (audit.Verdict, audit.Training.SmallestBuffer) switch
        {
            (AuditVerdict.Hurts, int size) when size < audit.Data.Count / 2 && audit.Records is int all =>
                Invariant($"Shuffle the file once. A shuffle buffer of {size:N0} examples is enough for the part that was trained on, ")
                + Invariant($"but the whole file may need up to {(long)size * all / audit.Data.Count:N0}."),
            (AuditVerdict.Hurts, int size) when size < audit.Data.Count / 2 =>
                Invariant($"Shuffle the file once. {buffer} of {size:N0} examples ")
                + $"({Number(100.0 * size / audit.Data.Count, 2)}% of the data) brings the gradient norm within 10% of a shuffle's.",
            (AuditVerdict.Hurts, _) =>
                "Shuffle the file once. A shuffle buffer is no cheaper here: it would have to hold half of the data or more.",
            (AuditVerdict.Harmless, _) => "Another step size or model may suffer, and shuffling the file once rules that out.",
            (AuditVerdict.Fine, _) when audit.Borderline => "Probably none is needed, and shuffling the file once settles it.",
            (AuditVerdict.Fine, _) => "None is needed.",
            _ when !audit.HasLabel || audit.PartMissesBlocks => "If a column stands out, shuffle the file once.",
            _ => "Shuffle anyway: at this size it costs nothing.",
        };
        return cure + Leak(audit, ColumnRole.Group, "a later split must keep each group whole")
            + Leak(audit, ColumnRole.Time, "split by time first, so that no later row helps to predict an earlier one");
    }

    /// <summary>The notes of the reader, and then the audit's own.</summary>
    public static IEnumerable<string> Notes(Audit audit) => audit.Data.Notes.Concat(audit.Notes);

    /// <summary>The whole report. A page, which shows the columns and the training as tables of its own, leaves those out.</summary>
    public static string Report(Audit audit, bool tables = true)
    {
        (Dataset data, PrefixTest prefixes, TrainingTest training) = (audit.Data, audit.Prefixes, audit.Training);
        string epochs = Reading.Counted(training.Epochs, "epoch");
        bool isSettled = audit is { Verdict: AuditVerdict.Fine, Borderline: false };
        Report report = new Report()
            .Line($"{data.Name}: {Reading.Counted(data.Count, "example")}, {Reading.Counted(audit.Prepared.Features, "feature")}")
            .Line(data.StandIn)
            .Subject(audit.Given, audit.Prepared, audit.Rivals.Where(rival => rival.HasLabel).Select(Rival))
            .Columns(tables ? audit.Schema : null)
            .Add("Loader", audit.Loader is null ? null : $"{audit.Loader}. Rows are counted as its first epoch yields them.")
            .Add("Part", Part(audit))
            .Line()
            .Add("Verdict", audit.Summary)
            .Add("Pattern", audit.Findings.Select(finding => finding.Text))
            .Add("Clumping", Clumping(audit));
        if (audit.HasLabel)
        {
            report.Add(
                "Effect", $"After {epochs} at step size {Number(training.StepSize)}: {Outcomes(training.Shown, audit.Model, "as stored")}")
                .Add("Steps", Steps(training.Steps));
        }

        report.Add("Cure", audit.Cure, isSettled ? null : "The command \"reorder FILE --out NEW\" writes a shuffled copy.").Line();
        if (audit.HasLabel && tables)
        {
            report.Add(
                    "Prefixes",
                    $"The squared sum of gradient errors peaks at {Times(prefixes.Ratio)} times the top of the random orders' mean curve.",
                    Invariant(
                        $"{prefixes.Higher:N0} of {prefixes.RandomPeaks.Count:N0} random orders peak as high (p = {prefixes.PValue:g2})."))
                .Add("Training", $"The mean gradient norm over the second half of {epochs}, and the model at their end:")
                .Trials(training.Steps, audit.Model, "stored", trial => trial.Hurts ? "hurts" : null)
                .Add("Buffers", training.Buffers.Select(trial => Buffer(trial, trial.Size == training.SmallestBuffer)))
                .Line();
        }

        return report.Add("Notes", Notes(audit).Where(note => note != audit.Schema?.Guess?.Advice)).ToString();
    }

    private static string Leak(Audit audit, ColumnRole role, string advice) =>
        audit.Schema?.Columns.Where(column => column.Role == role).Select(column => column.Cells.Title).ToArray() is [_, ..] titles
            ? $" A shuffle before a split into training and test rows leaks through {Reading.Columns(titles)}: {advice}."
            : "";

    private static string Rival(Audit rival)
    {
        (Column label, string verdict) = (rival.Schema!.Label!.Cells, rival.Verdict.ToString().ToLowerInvariant());
        string option = rival.Schema.Reading.Option("label", label.Key);
        return $"Column {label.Title} could be the label too, and gives \"{verdict}\". For its report, pass {option}.";
    }

    private static string? Part(Audit audit) => audit.Records is int all
        ? Invariant($"Patterns and training take {audit.Data.Count:N0} of {all:N0} records, in stretches from the first to the last")
            + (audit.Loader is null ? "." : ", and keep the first epoch's order.")
        : null;

    private static string? Clumping(Audit audit)
    {
        if (audit.Clumping is not [var first, ..])
        {
            return null;
        }

        string[] clumped = [.. audit.Clumping.Where(column => column.StandsOut).OrderByDescending(column => column.Clumping)
            .Select(column => $"{column}")];
        string rows = audit.Records is int all ? Invariant($" in all {all:N0} records") : "";
        string which = clumped is []
            ? "No column stands out from a shuffle's 1"
            : $"A shuffle gives 1. These stand out: {Reading.List(clumped, most: 6)}";
        return Invariant($"{which} (at a memory of {first.Memory:N0} rows{rows}).");
    }

    private static string Harm(StepTrial trial)
    {
        double loss = trial.StoredLoss / trial.ShuffledLoss.Mean;
        string ending = loss switch
        {
            >= 3 => $"ends with {Times(loss)} times the loss",
            >= 1.1 => Invariant($"ends with {100 * (loss - 1):N0}% more loss"),
            >= 1.001 => Invariant($"ends with {100 * (loss - 1):0.#}% more loss"),
            _ => "happens to end with no more loss",
        };
        return trial switch
        {
            { StoredError: double.PositiveInfinity } => "training in it diverges",
            { ByError: > 0 } => $"training in it leaves {Times(trial.Ratio)} times the gradient norm that a shuffle does, and {ending}",
            _ => $"compared with a shuffle, training in it {ending}",
        };
    }

    private static string? Steps(IReadOnlyList<StepTrial> trials)
    {
        StepTrial[] hurt = [.. trials.Where(trial => trial.Hurts)];
        string tuned = And([.. trials.Where(trial => trial.IsTuned).Select(trial => Number(trial.StepSize))]);
        string where = hurt.Length > 0
            ? $"It hurts at {StepSizes(hurt)}."
            : $"It hurts at no step size from {Number(trials[0].StepSize)} to {Number(trials[^1].StepSize)}.";
        return trials.Count == 1 ? null : $"{where} The verdict is for {tuned}, where shuffled data trains best.";
    }

    private static string Buffer(BufferTrial trial, bool isEnough) =>
        Invariant($"{trial.Size,9:N0}  {(double.IsFinite(trial.Error.Mean) ? trial.Error : "diverged")}{(isEnough ? "  ← enough" : "")}");
}
