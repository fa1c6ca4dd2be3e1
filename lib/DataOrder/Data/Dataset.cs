namespace DataOrder;

/// <summary>Examples for binary classification: sparse rows aᵢ of features, and labels yᵢ of +1 or −1. It never changes.</summary>
public sealed partial class Dataset
{
    /// <summary>Keeps a sample unrelated to an order with the same seed.</summary>
    private const int SampleStream = 0x5A3B;

    /// <summary>Takes compressed sparse rows, unchecked: columns rise within a row and lie below the dimension, and no value is 0.</summary>
    internal Dataset(string name, int dimension, int[] rowStarts, int[] columns, double[] values, double[] signs)
    {
        Name = name;
        Dimension = dimension;
        RowStarts = rowStarts;
        Columns = columns;
        Values = values;
        Signs = signs;
        HasOnlyOnes = Array.TrueForAll(values, value => value == 1);
    }

    /// <summary>The name in captions.</summary>
    public string Name { get; }

    /// <summary>What stands in for the set that was asked for, and how to get the real one; null for real data.</summary>
    public string? StandIn { get; internal init; }

    /// <summary>Each thing that was done to the file while reading it, and each thing that deserves a look.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The name of each feature if the data came from a table, such as "age" or "city=Bern"; otherwise empty.</summary>
    public IReadOnlyList<string> FeatureNames { get; internal init; } = [];

    /// <summary>The number of examples, n.</summary>
    public int Count => Signs.Length;

    /// <summary>The number of features, d.</summary>
    public int Dimension { get; }

    /// <summary>The number of feature values that are not 0.</summary>
    public int NonZeros => RowStarts[^1];

    /// <summary>The label of each example, +1 or −1.</summary>
    public IReadOnlyList<double> Labels => Signs.AsReadOnly();

    /// <summary>Row i is entries RowStarts[i] to RowStarts[i + 1] − 1 of <see cref="Columns"/> and <see cref="Values"/>.</summary>
    internal int[] RowStarts { get; }

    internal int[] Columns { get; }

    internal double[] Values { get; }

    internal double[] Signs { get; }

    /// <summary>Whether every non-zero is 1.</summary>
    internal bool HasOnlyOnes { get; }

    /// <summary>The features that come from a table's identifier columns.</summary>
    internal int[] IdFeatures { get; init; } = [];

    /// <summary>A data set from dense rows and labels of +1 or −1.</summary>
    public static Dataset FromRows(IEnumerable<double[]> rows, IEnumerable<double> labels, string name = "own data")
    {
        double[][] dense = Require.NotEmpty(rows);
        double[] signs = Require.Point(Require.NotEmpty(labels), dense.Length, nameof(labels));
        int dimension = Require.NotEmpty(dense[0], "rows[0]").Length;
        List<int> starts = [0], columns = [];
        List<double> values = [];
        for (int i = 0; i < dense.Length; i++)
        {
            if (signs[i] is not (1 or -1))
            {
                throw Require.Refuse(nameof(labels), signs[i], $"+1 or -1");
            }

            foreach ((int column, double value) in Require.Point(dense[i], dimension, $"rows[{i}]").Index().Where(entry => entry.Item != 0))
            {
                columns.Add(column);
                values.Add(value);
            }

            starts.Add(values.Count);
        }

        return new(Require.Text(name), dimension, [.. starts], [.. columns], [.. values], signs);
    }

    /// <summary>The features of one example, zeros included.</summary>
    public double[] Row(int index)
    {
        Require.Between(index, 0, Count - 1);
        double[] row = new double[Dimension];
        for (int k = RowStarts[index]; k < RowStarts[index + 1]; k++)
        {
            row[Columns[k]] = Values[k];
        }

        return row;
    }

    /// <summary>The examples with these indices, in the order given; an index may repeat.</summary>
    public Dataset Subset(IEnumerable<int> indices, string? name = null)
    {
        int[] rows = Require.NotEmpty(indices);
        int[] starts = new int[rows.Length + 1];
        for (int i = 0; i < rows.Length; i++)
        {
            int row = Require.Between(rows[i], 0, Count - 1, nameof(indices));
            starts[i + 1] = checked(starts[i] + RowStarts[row + 1] - RowStarts[row]);
        }

        (int[] columns, double[] values) = (new int[starts[^1]], new double[starts[^1]]);
        for (int i = 0; i < rows.Length; i++)
        {
            Array.Copy(Columns, RowStarts[rows[i]], columns, starts[i], starts[i + 1] - starts[i]);
            Array.Copy(Values, RowStarts[rows[i]], values, starts[i], starts[i + 1] - starts[i]);
        }

        return new(name is null ? Name : Require.Text(name), Dimension, starts, columns, values, Array.ConvertAll(rows, row => Signs[row]))
        {
            StandIn = StandIn,
            Notes = Notes,
            FeatureNames = FeatureNames,
            IdFeatures = IdFeatures,
        };
    }

    /// <summary><paramref name="count"/> different examples, drawn uniformly at random and stored in the order drawn.</summary>
    public Dataset Sample(int count, int seed = 0) =>
        Subset(new Rng(seed, SampleStream).Permutation(Count).Take(Require.Between(count, 1, Count)));

    /// <summary>The name and the shape.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name}: n = {Count:N0}, d = {Dimension:N0}, {NonZeros:N0} non-zeros");
}
