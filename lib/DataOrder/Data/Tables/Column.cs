using System.Runtime.InteropServices;

namespace DataOrder;

/// <summary>The text of one column, kept in one buffer because a string for each cell would take several times the memory.</summary>
/// <param name="position">Its place in the file, from 1.</param>
internal sealed class Column(int position)
{
    private readonly List<char> text = [];
    private readonly List<int> ends = [];

    public int Position => position;

    /// <summary>From the header; empty if there is none.</summary>
    public string Name { get; set; } = "";

    /// <summary>What the reader would pass to pick this column.</summary>
    public string Key => Name.Length > 0 ? Name : FormattableString.Invariant($"{position}");

    /// <summary>How messages name it after the word "column".</summary>
    public string Title => Name.Length > 0 ? Reading.Quote(Name) : Key;

    public int Count => ends.Count;

    public bool IsEmpty => text.Count == 0;

    public ReadOnlySpan<char> this[int row] => CollectionsMarshal.AsSpan(text)[(row == 0 ? 0 : ends[row - 1])..ends[row]];

    public void Add(ReadOnlySpan<char> cell)
    {
        text.AddRange(cell);
        ends.Add(text.Count);
    }

    /// <summary>Keeps these rows, which rise.</summary>
    public void Keep(int[] rows)
    {
        Span<char> all = CollectionsMarshal.AsSpan(text);
        int[] kept = new int[rows.Length];
        int length = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            this[rows[k]].CopyTo(all[length..]);
            kept[k] = length += this[rows[k]].Length;
        }

        CollectionsMarshal.SetCount(text, length);
        ends.Clear();
        ends.AddRange(kept);
    }

    /// <summary>The different texts from row <paramref name="from"/> on, in ordinal order.</summary>
    public string[] Distinct(int from = 0)
    {
        HashSet<string> seen = new(StringComparer.Ordinal);
        HashSet<string>.AlternateLookup<ReadOnlySpan<char>> lookup = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int row = from; row < Count; row++)
        {
            lookup.Add(this[row]);
        }

        return [.. seen.Order(StringComparer.Ordinal)];
    }
}
