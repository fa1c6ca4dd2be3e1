namespace DataOrder;

/// <summary>
/// Makes audits. Where the label is only a guess it judges other columns in its place too, and the gravest verdict stands.
/// </summary>
/// <param name="StepSize">The one γ to judge at; null for a range.</param>
/// <param name="NameOfStep">What errors call it.</param>
/// <param name="Epochs">The length of each training run.</param>
/// <param name="Seed">The seed of the random orders.</param>
/// <param name="Progress">Hears how far each stage is.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Auditor(
    double? StepSize, string NameOfStep, int Epochs, int Seed, IProgress<ProgressReport>? Progress, CancellationToken Cancellation)
{
    private const int MostRivals = 2;

    /// <summary>Sees each data set before it is trained on, and may refuse it.</summary>
    public Action<Dataset>? Check { get; init; }

    public Audit Of(DataFiles files, Func<IReadOnlyList<int>, Order?> loader)
    {
        RequireSettings();
        (files.Progress, files.Cancellation) = (Progress, Cancellation);
        var part = new AuditPart(files, loader, Seed);
        return Of(part.Encode(files.Reading.Options with { ForAudit = true }), part);
    }

    public Audit Of(Dataset data, AuditPart? part = null)
    {
        RequireSettings();
        Check?.Invoke(data);
        ColumnClumping[] clumping = part is null ? ColumnClumping.Of(data) : ColumnClumping.Of(data.Source!, part.Epoch(), part.Count);
        Audit chosen = Judge(data, clumping, part);
        bool isOpen = data.Schema is { Reading.Options: { Positive: null, LabelAs: null } } && data.Schema.IsOf(data.Source!.Table);
        if (!isOpen || data.Schema is not { Guess: { } guess } schema)
        {
            return chosen;
        }

        List<Audit> audits = [chosen];
        Column[] named = guess.Other is { } other && LabelChoice.RankOfName(other) < int.MaxValue ? [other] : [];
        IEnumerable<Column> clumped = (guess.IsNamed || named is [_] ? [] : clumping)
            .Where(column => column is { StandsOut: true, Source.Role: ColumnRole.Number or ColumnRole.Category })
            .OrderByDescending(column => column.Clumping).Select(column => column.Source!.Cells).Take(MostRivals);
        foreach (Column rival in named.Concat(clumped.TakeWhile(_ => chosen.Verdict != AuditVerdict.Hurts)))
        {
            if (WithLabel(schema, rival, part) is { } examples)
            {
                Check?.Invoke(examples);
                audits.Add(Judge(examples, clumping, part));
                bool isNoMilder = audits[^1].Verdict == AuditVerdict.Hurts || (named is [_] && chosen.Verdict != AuditVerdict.Hurts);
                chosen = isNoMilder || !chosen.HasLabel ? audits[^1] : chosen;
            }
        }

        chosen.Rivals = [.. audits.Where(audit => audit != chosen)];
        return chosen;
    }

    /// <summary>Null if the column turns out to be no label.</summary>
    private static Dataset? WithLabel(DataSchema schema, Column label, AuditPart? part)
    {
        try
        {
            ReadOptions options = schema.Changed(label, ColumnRole.Label) with { ForAudit = true, Schema = null, IsRival = true };
            return part?.Encode(options) ?? TableEncoder.Encode(schema.Table, options);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private void RequireSettings()
    {
        Require.Positive(StepSize ?? 1, NameOfStep);
        Require.Between(Epochs, 1, Audit.MostEpochs, "epochs");
    }

    private Audit Judge(Dataset data, ColumnClumping[] clumping, AuditPart? part)
    {
        var model = new AuditModel(data);
        OrderFinding[] findings = Diagnosis.Of(data);
        bool hasPattern = findings.Any(finding => finding.ReachesModel)
            || clumping.Any(column => column is { StandsOut: true, ReachesModel: true });
        var prefixes = PrefixTest.Of(model, decides: !hasPattern, Seed, Progress, Cancellation);

        var trainer = new Trainer(model, Epochs, Progress, Cancellation);
        StepRange range = StepSize is double given ? StepRange.Only(given) : StepRange.Tune(trainer);
        var training = new TrainingTest(trainer, part?.OrderOf(data) ?? Order.Incremental, range, hasPattern || prefixes.Rejects, Seed);
        if (StepSize is double asked && training.ShuffledError.Count < training.Shown.Shuffles)
        {
            throw Require.Refuse(
                NameOfStep, asked, $"small enough for training to stay finite (1/L is {1 / model.Objective.Smoothness:g3})");
        }

        return new(data, part, model, findings, clumping, hasPattern, prefixes, training);
    }
}
