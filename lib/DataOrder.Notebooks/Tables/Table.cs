using Microsoft.Data.Analysis;

namespace DataOrder.Notebooks;

/// <summary>Results as data frames, which a notebook shows as tables.</summary>
public static class Table
{
    /// <summary>A row for each item. A column of numbers stays numeric, and anything else becomes text.</summary>
    /// <example><code>Table.Of(["k", "k²"], [1, 2, 3], k => [k, k * k])</code></example>
    public static DataFrame Of<T>(IEnumerable<string> header, IEnumerable<T> items, Func<T, object?[]> row)
    {
        string[] names = Require.NotEmpty(header);
        object?[][] rows = [.. items.Select(row)];
        return Array.Find(rows, cells => cells.Length != names.Length) is { } odd
            ? throw new ArgumentException($"row must give {names.Length} values, one for each name in the header, but gave {odd.Length}.", nameof(row))
            : new DataFrame(names.Select((name, k) => Column(name, [.. rows.Select(cells => cells[k])])));
    }

    /// <summary>A row for each record of each run, with the columns of <see cref="Sweep.WriteCsv"/>.</summary>
    public static DataFrame ToDataFrame(this Sweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return Of(sweep.Header, sweep.Rows, row => row);
    }

    /// <summary>A row for each step size and order: how many runs finished, and where they end up (<see cref="Sweep.Tail"/>).</summary>
    public static DataFrame Summary(this Sweep sweep, double fraction = 0.25, string metric = Metric.GradientNorm)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        Require.Between(fraction, 0, 1);
        return Of(
            ["γ", "order", $"{metric} at the end", "runs finished"],
            from stepSize in sweep.StepSizes
            from order in sweep.OrderNames
            select (stepSize, order, tail: Sweep.TailOf(sweep.RunsOf(order, stepSize), fraction, metric)),
            group => [group.stepSize, group.order, group.tail, $"{Text.Of(group.tail.Count)} of {Text.Of(sweep.Seeds)}"]);
    }

    /// <summary>Writes a CSV file that reads the same in every culture, and whose text no spreadsheet runs as a formula.</summary>
    public static void Save(this DataFrame table, string path)
    {
        ArgumentNullException.ThrowIfNull(table);
        AtomicFile.WriteText(path, CsvText.Of(table.Columns.Select(column => column.Name), table.Rows));
    }

    private static DataFrameColumn Column(string name, object?[] cells) =>
        cells.All(cell => cell is null) || cells.Any(cell => cell is not (null or int or long or float or double))
            ? new StringDataFrameColumn(name, cells.Select(cell => cell is null ? null : Text.Of(cell)))
        : cells.All(cell => cell is null or int or long)
            ? new Int64DataFrameColumn(name, cells.Select(cell => cell is null ? (long?)null : Convert.ToInt64(cell, null)))
        : new DoubleDataFrameColumn(name, cells.Select(cell => cell is null ? (double?)null : Convert.ToDouble(cell, null)));
}
