namespace DataOrder;

/// <summary>Examples for binary classification: sparse rows aᵢ of features, and labels yᵢ of +1 or −1. It never changes.</summary>
public sealed partial class Dataset
{
    /// <summary>Takes compressed sparse rows, unchecked: columns rise within a row and lie below the dimension, and no value is 0.</summary>
    internal Dataset(string name, int dimension, int[] rowStarts, int[] columns, double[] values, double[] signs)
    {
        Name = name;
        Dimension = dimension;
        RowStarts = rowStarts;
        Columns = columns;
        Values = values;
        Signs = signs;
    }

    /// <summary>The name in captions.</summary>
    public string Name { get; }

    /// <summary>What stands in for the set that was asked for, and how to get the real one; null for real data.</summary>
    public string? StandIn { get; internal init; }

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
}
