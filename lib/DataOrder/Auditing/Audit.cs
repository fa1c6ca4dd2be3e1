namespace DataOrder;

/// <summary>What an <see cref="Audit"/> concludes about a stored order.</summary>
public enum AuditVerdict
{
    /// <summary>Neither its rows, its prefixes nor its training tell it from a random order.</summary>
    Fine,

    /// <summary>It is not random, but training at a tuned step size is not clearly worse for it.</summary>
    Harmless,

    /// <summary>At a tuned step size, training in it is clearly worse than after a shuffle.</summary>
    Hurts,

    /// <summary>
    /// Nothing was found, but that means little: there are too few examples, or no label, or too small a part was trained on.
    /// </summary>
    Inconclusive,
}

/// <summary>Whether the order in which a data set is stored hurts SGD on a linear model, why, and the cheapest cure.</summary>
public sealed class Audit
{
    internal const int DefaultEpochs = 5, MostEpochs = 10_000;

    private const int FewestExamples = 20;

    internal Audit(
        Dataset given, AuditPart? part, AuditModel model, OrderFinding[] findings, ColumnClumping[] clumping, bool hasPattern,
        PrefixTest prefixes, TrainingTest training)
    {
        (Given, Prepared, Findings, Clumping, Prefixes, Training) =
            (given, model, findings.AsReadOnly(), clumping.AsReadOnly(), prefixes, training);
        (Loader, Records) = (part?.Loader?.Name, part?.IsPartial(given) == true ? part.Count : null);

        // A short block of one class can fall between the stretches of a part.
        ColumnClumping? OfLabel(IEnumerable<ColumnClumping> all) => all.FirstOrDefault(column => column.Column == Schema?.Label?.Name);
        PartMissesBlocks = Records is not null && OfLabel(clumping) is { StandsOut: true }
            && OfLabel(ColumnClumping.Of(given)) is not { StandsOut: true };
        Verdict = (training.Hurts, hasPattern || prefixes.Rejects) switch
        {
            _ when !HasLabel => AuditVerdict.Inconclusive,
            (true, _) => AuditVerdict.Hurts,
            (false, true) => PartMissesBlocks ? AuditVerdict.Inconclusive : AuditVerdict.Harmless,
            _ => given.Count < FewestExamples ? AuditVerdict.Inconclusive : AuditVerdict.Fine,
        };
        Borderline = Verdict != AuditVerdict.Inconclusive && (training.IsClose || (prefixes.IsClose && !hasPattern));
    }

    /// <summary>
    /// What each column was taken for; null for data that was not read from a file or a data frame. Where the label was only a guess,
    /// other columns are judged in its place too, and the whole audit is that of the one with the gravest verdict.
    /// </summary>
    public DataSchema? Schema => Given.Schema;

    /// <summary>The clumping of each column that varies, apart from ids.</summary>
    public IReadOnlyList<ColumnClumping> Clumping { get; }

    /// <summary>The examples as they were audited: standardized, and without ids, groups, times and copies of the label.</summary>
    public Dataset Data => Model.Data;

    /// <summary>
    /// What was trained: logistic regression, softmax regression or least squares on <see cref="Data"/>, with an intercept.
    /// </summary>
    public LinearModel Model => Prepared.Objective;

    /// <summary>What the audit left out of the data, and what else it noticed.</summary>
    public IReadOnlyList<string> Notes => Prepared.Notes;

    /// <summary>The patterns in the rows: sorted, drifting, or glued from blocks. They do not depend on the seed.</summary>
    public IReadOnlyList<OrderFinding> Findings { get; }

    /// <summary>The stored order's prefixes against those of random orders.</summary>
    public PrefixTest Prefixes { get; }

    /// <summary>Training in the stored order against training after a shuffle, and through shuffle buffers.</summary>
    public TrainingTest Training { get; }

    /// <summary>The conclusion. "Hurts" rests on training; the findings and the permutation test tell the next two apart.</summary>
    public AuditVerdict Verdict { get; }

    /// <summary>Whether the evidence is so close to the line between two verdicts that another seed might give the other.</summary>
    public bool Borderline { get; }

    /// <summary>The verdict in plain words.</summary>
    public string Summary => AuditText.Summary(this);

    /// <summary>The cheapest thing to do about it.</summary>
    public string Cure => AuditText.Cure(this);

    /// <summary>The examples as they came.</summary>
    internal Dataset Given { get; }

    internal AuditModel Prepared { get; }

    internal bool HasLabel => Schema is not { Label: null };

    /// <summary>The audits for other columns that may be the label.</summary>
    internal IReadOnlyList<Audit> Rivals { get; set; } = [];

    /// <summary>The name of the order that was judged; null for the stored one.</summary>
    internal string? Loader { get; }

    /// <summary>The number of all records, if only a part of them was trained on.</summary>
    internal int? Records { get; }

    internal bool PartMissesBlocks { get; }

    /// <summary>
    /// Audits a data set with the model that its label calls for. Ids are left out and the features are standardized first,
    /// since otherwise the column with the largest unit would decide everything.
    /// </summary>
    /// <param name="data">The examples, in the order to be judged.</param>
    /// <param name="stepSize">The one γ to judge at. By default a range is tried, and the verdict is for those that train best.</param>
    /// <param name="epochs">The length of each training run.</param>
    /// <param name="seed">The seed of the random orders.</param>
    /// <param name="progress">Hears how far each stage is. In a notebook the default is a progress bar.</param>
    /// <param name="cancellation">Stops the audit with an <see cref="OperationCanceledException"/>.</param>
    public static Audit Of(
        Dataset data,
        double? stepSize = null,
        int epochs = DefaultEpochs,
        int seed = 0,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new Auditor(stepSize, nameof(stepSize), epochs, seed, progress, cancellation).Of(data);
    }

    /// <summary>Audits files of any size. The clumping is that of all their rows, and training takes a part if they are large.</summary>
    /// <param name="paths">A file, or several files or a folder as shards, which are read in the order of their names.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="order">A loader's order or a recording, to judge in place of the stored order. Its indices count the records.</param>
    /// <param name="stepSize">The one γ to judge at. By default a range is tried.</param>
    /// <param name="epochs">The length of each training run.</param>
    /// <param name="seed">The seed of the random orders.</param>
    /// <param name="progress">Hears how far each stage is. In a notebook the default is a progress bar.</param>
    /// <param name="cancellation">Stops the audit with an <see cref="OperationCanceledException"/>.</param>
    public static Audit OfFiles(
        IEnumerable<string> paths,
        ReadOptions? options = null,
        Order? order = null,
        double? stepSize = null,
        int epochs = DefaultEpochs,
        int seed = 0,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default) =>
        new Auditor(stepSize, nameof(stepSize), epochs, seed, progress, cancellation).Of(DataFiles.Of(paths, options ?? new()), _ => order);

    /// <summary>The whole report.</summary>
    public override string ToString() => AuditText.Report(this);
}
