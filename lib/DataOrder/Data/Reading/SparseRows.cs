namespace DataOrder;

/// <summary>What a parser or a generator hands over. The arrays obey the rules of <see cref="Dataset"/>.</summary>
internal sealed record SparseRows(int Dimension, int[] Starts, int[] Columns, double[] Values, double[] Signs)
{
    public IReadOnlyList<string> FeatureNames { get; init; } = [];

    public int[] IdFeatures { get; init; } = [];

    public static SparseRows Of(Dataset data) =>
        new(data.Dimension, data.RowStarts, data.Columns, data.Values, data.Signs) { FeatureNames = data.FeatureNames, IdFeatures = data.IdFeatures };

    public Dataset ToDataset(string name, IReadOnlyList<string> notes, string? standIn = null) =>
        new(name, Dimension, Starts, Columns, Values, Signs) { Notes = notes, FeatureNames = FeatureNames, IdFeatures = IdFeatures, StandIn = standIn };
}
