namespace DataOrder;

/// <summary>The arguments of <c>Dataset.Read</c>, which documents them.</summary>
internal sealed record ReadOptions
{
    public string? Label { get; init; }

    public string? Positive { get; init; }

    public IReadOnlyList<string> Ignore { get; init; } = [];

    public IReadOnlyList<string> Categorical { get; init; } = [];

    public bool Scale { get; init; }

    public bool? Header { get; init; }

    public int? Skip { get; init; }

    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    public string? Encoding { get; init; }

    public int? FirstIndex { get; init; }

    public int? Dimension { get; init; }

    /// <summary>Whether advice names the command's flags, in place of the arguments of a call.</summary>
    public bool AsFlags { get; init; }
}
