namespace DataOrder;

/// <summary>Collects features column by column, and turns them into sparse rows.</summary>
internal sealed class FeatureBuilder(int rows)
{
    private readonly List<(int[] Rows, int[] Features, double[] Values)> blocks = [];
    private readonly List<string> names = [];
    private readonly int[] starts = new int[rows + 1];

    public int Dimension => names.Count;

    /// <summary>Adds the features of one column. A row has at most one non-zero among them.</summary>
    /// <param name="features">Their names.</param>
    /// <param name="values">That value for each row, or 0.</param>
    /// <param name="which">For each row, which of the features it belongs to; null if there is only one.</param>
    public void Add(IEnumerable<string> features, double[] values, int[]? which = null)
    {
        int count = rows - values.AsSpan().Count(0.0);
        (int[] Rows, int[] Features, double[] Values) block = (new int[count], new int[count], new double[count]);
        for (int row = 0, k = 0; row < rows; row++)
        {
            if (values[row] != 0)
            {
                (block.Rows[k], block.Features[k], block.Values[k]) = (row, Dimension + (which?[row] ?? 0), values[row]);
                starts[row + 1]++;
                k++;
            }
        }

        blocks.Add(block);
        names.AddRange(features);
    }

    public SparseRows Finish(double[] signs)
    {
        for (int row = 0; row < rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        (int[] next, int[] columns, double[] values) = ([.. starts], new int[starts[^1]], new double[starts[^1]]);
        foreach ((int[] Rows, int[] Features, double[] Values) block in blocks)
        {
            for (int k = 0; k < block.Rows.Length; k++)
            {
                int at = next[block.Rows[k]]++;
                (columns[at], values[at]) = (block.Features[k], block.Values[k]);
            }
        }

        return new(Dimension, starts, columns, values, signs) { FeatureNames = names.AsReadOnly() };
    }
}
