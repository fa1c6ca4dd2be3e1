using System.Globalization;
using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>Records in memory, as columns of cells. Nothing has been made of the cells yet.</summary>
/// <param name="heading">What the file says about its columns.</param>
/// <param name="reading">Has the notes on finding the records.</param>
/// <param name="name">The name in captions.</param>
internal sealed class CellTable(Heading heading, Reading reading, string name = "")
{
    private readonly HashSet<string> missing = new(reading.Options.Missing.Select(WithoutSpelling), StringComparer.OrdinalIgnoreCase);

    public string Name => name;

    public Heading Heading => heading;

    public Reading Reading => reading;

    public List<Column> Columns { get; } = [];

    /// <summary>The line of each row.</summary>
    public List<int> Lines { get; } = [];

    /// <summary>The place of each row among the records of its file, from 0.</summary>
    public List<int> Places { get; private init; } = [];

    public int Count => Lines.Count;

    public long Cells => (long)Count * Columns.Count;

    /// <summary>The size of all cells.</summary>
    public long Bytes { get; private set; }

    /// <summary>A small table is not worth more than one thread. Null stands for all cores.</summary>
    public int? Threads => Cells < 250_000 ? 1 : null;

    /// <summary>All records of some files, within the limits of what is held in memory.</summary>
    public static CellTable Of(DataFiles files)
    {
        var table = new CellTable(files.Heading, files.Reading, files.Name);
        return files.Length > Limits.Bytes ? throw table.TooLarge() : table.AddAll(files.Records("reading"), files.Length);
    }

    /// <summary>Adds records. If their length in the file is given, the first ones tell how much room the columns will need.</summary>
    public CellTable AddAll(IEnumerable<DataRecord> records, long length = 0)
    {
        const int Telling = 500;
        foreach (DataRecord record in records)
        {
            Add(record, Count);
            if (Count == Telling)
            {
                Columns.ForEach(column => column.Reserve(1.1 * length / (Bytes + Cells)));
            }
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DataRecord record, int place)
    {
        while (Columns.Count < record.Count)
        {
            Columns.Add((long)Count * record.Count <= Limits.TableCells ? new(this, Columns.Count) : throw TooLarge());
        }

        foreach (Column column in Columns)
        {
            ReadOnlySpan<byte> cell = record[column.Index];
            cell = missing.Count > 0 && missing.Contains(WithoutSpelling(CellBytes.Text(cell))) ? [] : cell;
            column.Add(cell);
            Bytes += cell.Length;
        }

        Lines.Add(record.Line);
        Places.Add(Count <= Limits.Rows && Cells <= Limits.TableCells && Bytes <= Limits.Bytes ? place : throw TooLarge());
    }

    /// <summary>Some rows, in the order given. They keep their places, unless they are given others.</summary>
    public CellTable Subset(int[] rows, int[]? places = null)
    {
        var subset = new CellTable(heading, reading, name) { Places = [.. places ?? rows.Select(row => Places[row])] };
        foreach (Column column in Columns)
        {
            var copy = new Column(subset, column.Index);
            Array.ForEach(rows, row => copy.Add(column.Bytes(row)));
            subset.Columns.Add(copy);
        }

        subset.Lines.AddRange(rows.Select(row => Lines[row]));
        return subset;
    }

    /// <summary>The rows as records again.</summary>
    public IEnumerable<DataRecord> Rows() => Enumerable.Range(0, Count).Select(row => new Row(Columns, row));

    /// <summary>Does something for each column, on all cores if the table is large.</summary>
    public T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        Cores.For(count, k => results[k] = work(k), Threads);
        return results;
    }

    /// <summary>The column with this name, or else with this name in another case, or else at this position.</summary>
    public Column Find(string key, string option)
    {
        List<Column> found = Named(key) is [_, ..] named ? named : Named(key.Trim('\''));
        if (found.Count > 1)
        {
            string positions = Reading.List(found.Select(column => column.Key));
            throw reading.Error($"{option} names {Reading.Quote(key)}, but so are called the columns {positions}. Give the position.");
        }

        string Choices() => heading.Names.Count > 0
            ? $"The columns are {Reading.List(Columns.Select(column => column.Title), most: 30)}."
            : FormattableString.Invariant($"No header was found, so give a position from 1 to {Columns.Count}.");
        return found.FirstOrDefault() ?? At(key)
            ?? throw reading.Error($"{option} names the column {Reading.Quote(key)}, but there is none. {Choices()}");
    }

    public List<Column> Named(string key) => Columns.FindAll(column => column.Name == key) is [_, ..] exact
        ? exact
        : Columns.FindAll(column => column.Name.Equals(key, StringComparison.OrdinalIgnoreCase));

    public Column? At(string position) =>
        int.TryParse(position, CultureInfo.InvariantCulture, out int at) ? Columns.ElementAtOrDefault(at - 1) : null;

    private static string WithoutSpelling(string text) =>
        text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY" or "∞" ? "inf" : text;

    private InvalidDataException TooLarge()
    {
        string limits = FormattableString.Invariant($"{Limits.Bytes >> 20} MiB, {Limits.Rows:N0} rows or {Limits.TableCells:N0} cells");
        return reading.Error($"the data is larger than the limit of {limits} in memory. An audit and a shuffle of files take more.");
    }

    private sealed class Row(List<Column> columns, int row) : DataRecord
    {
        public override int Count => columns.Count;

        public override ReadOnlySpan<byte> this[int column] => columns[column].Bytes(row);
    }
}
