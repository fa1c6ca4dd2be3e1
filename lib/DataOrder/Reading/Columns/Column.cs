using System.Globalization;
using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>The cells of one column of a <see cref="CellTable"/>. A column that joins late is empty in the rows before.</summary>
internal sealed class Column(CellTable table, int index)
{
    private readonly List<int> ends = [.. new int[table.Count + 1]];
    private byte[] bytes = [];
    private int size;
    private (string[] Texts, int[] PlaceOfRow)? distinct;
    private Surveyed? surveyed;

    /// <summary>Its place in the file, from 0.</summary>
    public int Index => index;

    /// <summary>From the header; empty if there is none.</summary>
    public string Name { get; } = Tidy(table.Heading.Names.ElementAtOrDefault(index) ?? "", index);

    /// <summary>Whether it is the first, and the header leaves it unnamed, as pandas and R do for their index.</summary>
    public bool IsIndex => index == 0 && Name.Length == 0 && table.Columns[^1].Name.Length > 0;

    /// <summary>What the reader would pass to pick this column: its name if that is easy to type and tells it apart.</summary>
    public string Key
    {
        get
        {
            bool easy = Name is [not '-', ..] && Reading.Quote(Name) == $"\"{Name}\"" && !Name.AsSpan().ContainsAny("\"\\$`!");

            // A name wins over a position, and pandas calls columns 0, 1, ….
            return easy && table.Named(Name).Count == 1 ? Name : table.Named(Position).Count == 0 ? Position : $"0{Position}";
        }
    }

    /// <summary>How messages name it after the word "column".</summary>
    public string Title => Name.Length > 0 ? Reading.Quote(Name) : Position;

    public int Count => table.Count;

    /// <summary>Takes two rows for equal if their cells are, so that a dictionary needs no text of them.</summary>
    public IEqualityComparer<int> ByCell =>
        EqualityComparer<int>.Create((one, other) => Bytes(one).SequenceEqual(Bytes(other)), row => CellBytes.Hash(Bytes(row)));

    private string Position => (index + 1).ToString(CultureInfo.InvariantCulture);

    public string this[int row] => CellBytes.Text(Bytes(row));

    public static string Tidy(string name, int index)
    {
        // NumPy writes "# " before a header, and a spreadsheet cell may hold a line break.
        name = string.Join(' ', TableCell.Clean(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return index == 0 && name.StartsWith("# ", StringComparison.Ordinal) ? name[2..] : name;
    }

    /// <summary>A cell's value under a decimal mark; NaN if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double NumberOf(ReadOnlySpan<byte> cell, char mark) =>
        PlainNumber.Read(cell, mark) is var plain && !double.IsNaN(plain) ? plain
        : TableCell.Of(CellBytes.Text(cell)) is var odd && mark == '.' ? odd.WithPoint
        : odd.WithComma;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(int row) => bytes.AsSpan(ends[row]..ends[row + 1]);

    public int LineOf(int row) => table.Lines[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> cell)
    {
        if (size + cell.Length > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * (size + cell.Length));
        }

        cell.CopyTo(bytes.AsSpan(size));
        ends.Add(size += cell.Length);
    }

    /// <summary>Makes room for so many times the cells that it has.</summary>
    public void Reserve(double times)
    {
        ends.EnsureCapacity((int)(times * ends.Count));
        Array.Resize(ref bytes, Math.Max(bytes.Length, (int)(times * size)));
    }

    /// <summary>
    /// Whether a text of this column stands for no value. ARFF, JSON and Parquet have their own mark, so there "NA" is a value.
    /// </summary>
    public bool IsMissing(string text) => table.Heading.HasFields ? text.Length == 0
        : table.Heading.Format == RecordFormat.Arff ? text is "" or "?"
        : TableCell.IsMissing(text) && !table.Reading.Options.NotMissing.Contains(text);

    /// <summary>Keeps the numbers that a survey has read, for the next call of <see cref="Numbers"/>. NaN stands for one unread.</summary>
    public void Keep(double[] numbers, char mark) => surveyed = new(numbers, mark);

    /// <summary>The value of each cell, in an array that is the caller's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Numbers(char mark)
    {
        double[]? known = Interlocked.Exchange(ref surveyed, null) is { } kept && kept.Mark == mark ? kept.Numbers : null;
        double[] values = known ?? new double[Count];
        for (int row = 0; row < values.Length; row++)
        {
            if (known is null || double.IsNaN(values[row]))
            {
                values[row] = NumberOf(Bytes(row), mark);
            }
        }

        return values;
    }

    /// <summary>The texts of evenly spaced rows, of which there are about <paramref name="most"/> at most.</summary>
    public IEnumerable<string> Texts(int from = 0, int most = int.MaxValue)
    {
        for (int row = from; row < Count; row += 1 + (Count / most))
        {
            yield return this[row];
        }
    }

    /// <summary>The different texts in ordinal order, and for each row the place of its text among them.</summary>
    public (string[] Texts, int[] PlaceOfRow) Distinct()
    {
        if (distinct is null)
        {
            // Cells that differ in their bytes may still have one text, once that is cleaned.
            Dictionary<int, int> arrival = new(ByCell);
            int ArrivalOf(int row) => arrival.TryGetValue(row, out int earlier) ? earlier : arrival[row] = arrival.Count;
            int[] arrivals = [.. Enumerable.Range(0, Count).Select(ArrivalOf)];
            string[] arrived = [.. arrival.OrderBy(first => first.Value).Select(first => this[first.Key])];
            string[] texts = [.. arrived.Distinct().Order(StringComparer.Ordinal)];
            int[] places = Array.ConvertAll(arrived, text => Array.BinarySearch(texts, text, StringComparer.Ordinal));
            distinct = (texts, Array.ConvertAll(arrivals, place => places[place]));
        }

        return distinct.Value;
    }

    /// <summary>Something for each row, worked out once for each different text.</summary>
    public T[] ByText<T>(Func<string, T> work)
    {
        T[] results = [.. Distinct().Texts.Select(work)];
        return Array.ConvertAll(Distinct().PlaceOfRow, place => results[place]);
    }

    private sealed record Surveyed(double[] Numbers, char Mark);
}
