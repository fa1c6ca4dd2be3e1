using MathNet.Numerics.Distributions;

namespace DataOrder;

/// <summary>The <see cref="DataOrder.Clumping"/> of one column in the audited order. A shuffle gives about 1.</summary>
public sealed class ColumnClumping
{
    private const int FewestRows = 20, LongestMemory = 1000;

    private ColumnClumping(string column, double clumping, int memory, SchemaColumn? source) =>
        (Column, Clumping, Memory, Source) = (column, clumping, memory, source);

    /// <summary>The name of the column or the feature.</summary>
    public string Column { get; }

    /// <summary>That of its numbers, its classes, or its text's words.</summary>
    public double Clumping { get; }

    /// <summary>The memory, in rows: a twentieth of them, and 1,000 at most.</summary>
    public int Memory { get; }

    /// <summary>Whether it is at least 2, and beyond what a shuffle gives any of the columns by chance.</summary>
    public bool StandsOut { get; private set; }

    /// <summary>Null for a feature of data that has no columns.</summary>
    internal SchemaColumn? Source { get; }

    internal bool IsLabel { get; private init; }

    internal bool ReachesModel => IsLabel || Source?.IsFeature != false;

    /// <inheritdoc/>
    public override string ToString() =>
        $"{(Source?.Role == ColumnRole.Text ? "the words of " : "")}{Reading.Quote(Column)} {Report.Times(Clumping)}";

    /// <summary>Of the table that a data set was read from, or else of its label and features.</summary>
    internal static ColumnClumping[] Of(Dataset data)
    {
        if (data.Source is { } source)
        {
            return Of(source, source.Table.Rows(), source.Table.Count);
        }

        (Tally label, Tally features) = (new(Tally.Fading(MemoryOf(data.Count))), new(Tally.Fading(MemoryOf(data.Count))));
        for (int i = 0; i < data.Count; i++)
        {
            bool isNumber = data.LabelKind == LabelKind.Numbers;
            label.Add(i, isNumber ? 0 : data.Scheme.IndexOf(data.Targets[i]), isNumber ? data.Targets[i] - data.Targets[0] : 1);
            for (int k = data.RowStarts[i]; k < data.RowStarts[i + 1]; k++)
            {
                features.Add(i, data.Columns[k], data.Values[k]);
            }
        }

        string NameOf(int j) => data.FeatureNames.ElementAtOrDefault(j) ?? FormattableString.Invariant($"feature {j + 1}");
        ColumnClumping ofLabel = new("label", label.Of(label.Slots, data.Count), MemoryOf(data.Count), null) { IsLabel = true };
        return Judged([ofLabel, .. EachFeature(features, features.Slots.Except(data.IdFeatures), NameOf, data.Count)], data.Count);
    }

    /// <summary>Of each column but the ids, in one pass over so many records.</summary>
    internal static ColumnClumping[] Of(RowSource source, IEnumerable<DataRecord> records, int count)
    {
        (DataSchema schema, double[] fading) = (source.Schema, Tally.Fading(MemoryOf(count)));
        bool isLibsvm = schema.Table.Heading.Format == RecordFormat.Libsvm;
        Column? CellsOf(SchemaColumn column) => schema.Match(column, source.Table);
        SchemaColumn[] columns = [.. schema.Columns.Where(column => column.Role != ColumnRole.Id && CellsOf(column) is not null)];
        Tally[] tallies = [.. columns.Select(_ => new Tally(fading))];
        Action<int, ReadOnlySpan<byte>>[] adders =
            [.. columns.Zip(tallies, (column, tally) => AdderOf(column, CellsOf(column)!, tally, schema))];
        int[] places = [.. columns.Select(column => CellsOf(column)!.Index)];
        foreach ((int row, DataRecord record) in records.Index())
        {
            for (int k = 0; k < adders.Length; k++)
            {
                adders[k](row, record[places[k]]);
            }
        }

        string FeatureName(int index) => FormattableString.Invariant($"feature {index + 1 - schema.Entries.First}");
        IEnumerable<ColumnClumping> Results(SchemaColumn column, Tally tally) => isLibsvm && column.Cells.Index == LibsvmFile.Entries
            ? EachFeature(tally, tally.Slots, FeatureName, count)
            : [new(column.Name, tally.Of(tally.Slots, count), MemoryOf(count), column) { IsLabel = column.Role == ColumnRole.Label }];
        return Judged([.. columns.Zip(tallies, Results).SelectMany(results => results)], count);
    }

    private static int MemoryOf(int rows) => Math.Clamp(rows / FewestRows, 2, LongestMemory);

    /// <summary>A feature that is seldom set is left out, since a few rows can meet by chance.</summary>
    private static IEnumerable<ColumnClumping> EachFeature(Tally tally, IEnumerable<int> slots, Func<int, string> name, int rows) => slots
        .Where(slot => tally.RowsOf(slot) >= FewestRows).OrderByDescending(tally.RowsOf).Take(Series.MostFeatures).Order()
        .Select(slot => new ColumnClumping(name(slot), tally.Of([slot], rows), MemoryOf(rows), null));

    /// <summary>After a shuffle, a number's clumping is about χ²/ν with ν = n/m, and that of classes or words varies less.</summary>
    private static ColumnClumping[] Judged(ColumnClumping[] all, int rows)
    {
        const double Chance = 0.001;
        ColumnClumping[] varying = Array.FindAll(all, column => rows >= FewestRows && double.IsFinite(column.Clumping));
        double freedom = Math.Clamp(rows / (double)MemoryOf(rows), 1, 200);
        double bar = Math.Max(2, ChiSquared.InvCDF(freedom, 1 - (Chance / (varying.Length + 1))) / freedom);
        Array.ForEach(varying, column => column.StandsOut = column.Clumping > bar);
        return varying;
    }

    private static Action<int, ReadOnlySpan<byte>> AdderOf(SchemaColumn column, Column cells, Tally tally, DataSchema schema)
    {
        bool isClasses = column.Role is ColumnRole.Group
            || (column.Role == ColumnRole.Label && schema.Labels.Scheme.Kind != LabelKind.Numbers);
        if (schema.Table.Heading.Format == RecordFormat.Libsvm && column.Cells.Index == LibsvmFile.Entries)
        {
            return (row, cell) =>
            {
                for (ReadOnlySpan<byte> token; !(token = LibsvmFile.NextToken(ref cell)).IsEmpty;)
                {
                    if (LibsvmEncoder.Entry(token) is ( >= 0 and <= Limits.Features and var index, not (0 or double.NaN) and var value))
                    {
                        tally.Add(row, (int)index, value);
                    }
                }
            };
        }

        if (column.Mark is char mark && !isClasses)
        {
            return Centred(cells, tally, cell => DataOrder.Column.NumberOf(cell, mark));
        }

        return column switch
        {
            { Role: ColumnRole.Text } => tally.AddWords,
            { Role: ColumnRole.Time } when ColumnGuess.Days(cells) is { } day => Centred(cells, tally, cell => day(CellBytes.Text(cell))),

            // 1 and 1.0 are one class.
            { Role: ColumnRole.Label, Mark: char sign } =>
                (row, cell) => tally.AddClass(row, BitConverter.GetBytes(DataOrder.Column.NumberOf(cell, sign))),
            _ => tally.AddClass,
        };
    }

    /// <summary>A missing number counts as the mean, which the rows in memory tell.</summary>
    private static Action<int, ReadOnlySpan<byte>> Centred(Column cells, Tally tally, Func<ReadOnlySpan<byte>, double> valueOf)
    {
        double mean = Enumerable.Range(0, cells.Count).Select(row => valueOf(cells.Bytes(row))).Where(double.IsFinite)
            .DefaultIfEmpty().Average();
        return (row, cell) => tally.Add(row, 0, valueOf(cell) is var value && double.IsFinite(value) ? value - mean : 0);
    }
}
