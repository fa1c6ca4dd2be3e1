using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace DataOrder;

/// <summary>How a file writes its cells.</summary>
/// <param name="Delimiter">Between cells; ' ' is any run of spaces and tabs.</param>
/// <param name="SingleQuotes">Whether 'a, b' is one cell, as "a, b" always is.</param>
/// <param name="IsArff">Whether % starts a comment, and a quote inside quotes always has a backslash before it.</param>
internal sealed record Dialect(char Delimiter, bool SingleQuotes = false, bool IsArff = false)
{
    public string Name => Delimiter switch
    {
        ',' => "commas",
        ';' => "semicolons",
        '\t' => "tabs",
        ' ' => "spaces",
        _ => Reading.Quote([Delimiter]),
    };
}

/// <summary>Walks through the lines of a delimited text, and is each in turn. It finds where the cells lie without copying any.</summary>
internal sealed class Splitter(TextWindow window, Dialect dialect, int width = 0) : DataRecord
{
    private readonly byte[] mark = Encoding.UTF8.GetBytes([dialect.Delimiter]);
    private readonly bool bySpaces = dialect.Delimiter == ' ', byTabs = dialect.Delimiter == '\t', isArff = dialect.IsArff;
    private (int Start, int End)[] bounds = new (int, int)[64];
    private byte[] bytes = [];
    private int length;

    public int Cells { get; private set; }

    /// <summary>The number of cells up to the last one with content.</summary>
    public int Used { get; private set; }

    /// <summary>What is wrong with the record's quotes or its size, if anything.</summary>
    public string? Fault { get; private set; }

    public override int Count => Math.Max(width, Used);

    public override ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => column >= Cells ? [] : Stored(column) is [> (byte)'\'', ..] and [.., > (byte)'\''] and var cell ? cell : Unquoted(column);
    }

    public IEnumerable<Splitter> All()
    {
        while (window.HasLine(out int lineLength))
        {
            Split(lineLength);
            yield return this;
        }
    }

    public TextRow ToTextRow() => new(
        Line, [.. Enumerable.Range(0, Cells).Select(k => CellBytes.Text(this[k]))], Stored(0) is [var sign, ..] && IsQuote(sign), Fault);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Stored(int column) => bytes.AsSpan(bounds[column].Start, bounds[column].End - bounds[column].Start);

    private bool IsQuote(byte letter) => letter == '"' || (letter == '\'' && dialect.SingleQuotes);

    private ReadOnlySpan<byte> Unquoted(int column)
    {
        ReadOnlySpan<byte> cell = Stored(column)[Ascii.Trim(Stored(column))];
        if (cell.Length < 2 || !IsQuote(cell[0]) || cell[^1] != cell[0])
        {
            return cell;
        }

        ReadOnlySpan<byte> inner = cell[1..^1][Ascii.Trim(cell[1..^1])];
        if (!inner.Contains(cell[0]))
        {
            return inner;
        }

        (string text, string quote) = (CellBytes.Decode(inner), $"{(char)cell[0]}");
        bool doubled = !text.Replace(quote + quote, "", StringComparison.Ordinal).Contains(quote, StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(text.Replace(doubled ? quote + quote : $"\\{quote}", quote, StringComparison.Ordinal));
    }

    /// <summary>Finds the cells of the record that the window starts with, and moves the window past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int lineLength)
    {
        int start = window.Rest.Offset;
        (bytes, length, Line, Cells, Fault) = (window.Rest.Array ?? [], start + window.Rest.Count, window.Line, 0, null);
        int end = IsPlain(start, lineLength) ? SplitPlain(start, start + lineLength) : SplitAny(start);
        Lines = 1 + (end > start + lineLength ? TextWindow.LineEnds(bytes.AsSpan(start..end)) : 0);
        while (!EndsLine(end))
        {
            end++;
        }

        for (Used = Cells; Used > 0 && this[Used - 1] is not [> 32 and < 128, ..] && CellBytes.Text(this[Used - 1]).Length == 0;)
        {
            Used--;
        }

        window.Pass(end - start, Lines);
    }

    /// <summary>Whether each delimiter of a line ends a cell, and a whole vector can be read from any of its bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain(int start, int count) => mark.Length == 1 && !bySpaces && !isArff
        && start + count + Vector128<byte>.Count <= bytes.Length && !bytes.AsSpan(start, count).ContainsAny((byte)'"', (byte)'\'');

    /// <summary>Does what <see cref="SplitAny"/> does, for sixteen bytes at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SplitPlain(int first, int end)
    {
        for (int block = first; block < end; block += Vector128<byte>.Count)
        {
            uint found = Vector128.Equals(Vector128.Create(bytes, block), Vector128.Create(mark[0])).ExtractMostSignificantBits();
            for (int at; found != 0 && (at = block + BitOperations.TrailingZeroCount(found)) < end; found &= found - 1)
            {
                AddCell(first, at);
                first = at + 1;
            }
        }

        AddCell(first, end);
        return end;
    }

    /// <summary>Adds the cells of the record that starts here, and returns where the last one ends.</summary>
    private int SplitAny(int start)
    {
        int at = SkipBlanks(start);
        while (!(bySpaces && EndsLine(at)) && !StartsComment(at))
        {
            int first = at;
            at = at < length && IsQuote(bytes[at]) ? SkipQuoted(at) : at;
            while (!EndsCell(at = SkipOrdinary(at)))
            {
                at++;
            }

            AddCell(first, at);
            if (EndsLine(at) || StartsComment(at))
            {
                break;
            }

            at = SkipBlanks(at + mark.Length);
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCell(int start, int end)
    {
        if (Cells == bounds.Length)
        {
            int room = Math.Min(2 * Cells, Limits.TableColumns);
            Array.Resize(ref bounds, room > Cells ? room : throw window.Reading.TooManyColumns(Line));
        }

        bounds[Cells++] = (start, end);
        if (end - start > Limits.CellCharacters && Encoding.UTF8.GetCharCount(bytes, start, end - start) > Limits.CellCharacters)
        {
            Fault = FormattableString.Invariant($"a cell is longer than the limit of {Limits.CellCharacters:N0} characters.");
        }
    }

    /// <summary>The end of the cell that this quote opens, or the same place if the quote is only a character.</summary>
    private int SkipQuoted(int open)
    {
        // Most programs write a quote inside quotes twice. R and Weka put a backslash before it.
        int end = Closed(open, backslashes: isArff);
        end = end < 0 ? Closed(open, backslashes: !isArff) : end;

        // Files with tabs seldom quote at all, so there a text may start with a quote, and a later row's may end with one.
        bool joinsRows = byTabs && end >= 0 && bytes.AsSpan(open..end) is var cell
            && cell.Contains((byte)'\t') && cell.ContainsAny((byte)'\n', (byte)'\r');
        if (end < 0 && bytes[open] == '"' && !byTabs)
        {
            string opened = Reading.Quote(bytes.AsSpan((open + 1)..length));
            Fault ??= $"the quote that opens {opened} is not closed at the end of its cell. Inside quotes, a quote is written twice.";
        }

        return end < 0 || joinsRows ? open : end;
    }

    /// <summary>The end of a quoted cell, or −1 if its closing quote is missing or is followed by more text.</summary>
    private int Closed(int open, bool backslashes)
    {
        byte quote = bytes[open];
        for (int at = open + 1; at < length && (quote == '"' || !EndsLine(at)); at++)
        {
            if (backslashes ? bytes[at] == '\\' : bytes[at] == quote && at + 1 < length && bytes[at + 1] == quote)
            {
                at++;
            }
            else if (bytes[at] == quote)
            {
                int end = bySpaces ? at + 1 : SkipBlanks(at + 1);
                return EndsCell(end) ? end : -1;
            }
        }

        return -1;
    }

    /// <summary>Passes the digits and letters, which need only one look. Blanks, line ends and % all come before the comma.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipOrdinary(int at)
    {
        ReadOnlySpan<byte> text = bytes.AsSpan(0, length);
        for (byte delimiter = mark[0]; (uint)at < (uint)text.Length && text[at] > ',' && text[at] != delimiter;)
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlanks(int at)
    {
        while (at < length && (bytes[at] == ' ' || (bytes[at] == '\t' && !byTabs)))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndsLine(int at) => at >= length || bytes[at] is (byte)'\n' or (byte)'\r';

    /// <summary>ARFF's %, at the start of a line or after a blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsComment(int at) => isArff && at < length && bytes[at] == '%' && (at == window.Rest.Offset || bytes[at - 1] <= ' ');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndsCell(int at) =>
        EndsLine(at)
        || StartsComment(at)
        || (bytes[at] == mark[0] && (mark.Length == 1 || bytes.AsSpan(at..length).StartsWith(mark)))
        || (bySpaces && bytes[at] == '\t');
}
