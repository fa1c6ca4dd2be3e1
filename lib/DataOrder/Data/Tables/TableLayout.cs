using System.Text;

namespace DataOrder;

/// <summary>Where a table starts and how its cells are divided, as its first records show.</summary>
/// <param name="Delimiter">Between cells; ' ' is any run of spaces and tabs.</param>
/// <param name="Width">The number of columns, without empty ones at the right.</param>
/// <param name="First">The header or the first row, with <paramref name="Width"/> cells.</param>
/// <param name="Title">The records above it.</param>
internal sealed record TableLayout(char Delimiter, int Width, Record First, Record[] Title)
{
    private const int SampleRecords = 200, SampleBytes = 1 << 16, LongestLine = 16 << 20;

    /// <summary>In the order that settles ties.</summary>
    private static readonly char[] Delimiters = ['\t', ';', '|', ',', ' '];

    public static TableLayout Of(ArraySegment<byte> text, int firstLine, Reading reading)
    {
        ArraySegment<byte> head = Head(text, firstLine, reading);
        char[] candidates = (reading.Options.Delimiter ?? Declared(text)) is { } given ? [given] : Delimiters;
        (char delimiter, Record[] sample) = candidates
            .Select(mark => (Mark: mark, Sample: Sample(head, mark, firstLine, reading)))
            .MaxBy(candidate => Math.Round(Score(candidate.Sample), 9));
        int usual = UsualWidth(sample);
        if (usual < 2)
        {
            throw sample.FirstOrDefault(record => record.Fault is not null) is { Fault: { } fault } broken ? reading.Error(broken.Line, $"{fault}")
                : sample.Length == 0 ? reading.Error($"there are no rows of data.")
                : reading.Error(sample[0].Line, $"there is only one column, but a label and a feature are needed. If the delimiter is unusual, give it, as in {reading.Option("delimiter", '~')}.");
        }

        // A delimiter at the end of each line makes no column.
        int width = Math.Max(2, sample.Where(record => record.Cells.Length == usual).Max(record => record.Used));
        int start = 0;
        while (start < sample.Length - 1 && IsTitle(sample, start, width, reading))
        {
            start++;
        }

        Record first = Mend(sample, start, width);
        return new(delimiter, width, first, sample[..start]);
    }

    public static string NameOf(char delimiter) => delimiter switch
    {
        ',' => "commas",
        ';' => "semicolons",
        '\t' => "tabs",
        ' ' => "spaces",
        _ => Reading.Quote([delimiter]),
    };

    public bool Fits(Record record) => Fits(record, Width);

    private static bool Fits(Record record, int width) => record.Cells.Length == width || (record.Cells.Length > width && record.Used <= width);

    /// <summary>Excel's first line "sep=;".</summary>
    private static char? Declared(ReadOnlySpan<byte> text) =>
        text.Length > 5 && Ascii.EqualsIgnoreCase(text[..4], "sep="u8) && text[4] is < 128 and not ((byte)'"' or (byte)'\r' or (byte)'\n') && text[5] is (byte)'\r' or (byte)'\n' ? (char)text[4] : null;

    /// <summary>Whole lines from the start, enough to judge by. Also refuses a line so long that splitting it would exhaust the memory.</summary>
    private static ArraySegment<byte> Head(ArraySegment<byte> text, int firstLine, Reading reading)
    {
        int head = 0;
        for (int at = 0, lines = 0; at < text.Count;)
        {
            int length = text.AsSpan(at).IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int found ? found : text.Count - at;
            if (length > LongestLine)
            {
                throw reading.Error(firstLine - 1 + TextDecoder.LineAt(text, at), $"the line is longer than the limit of {LongestLine >> 20} MiB.");
            }

            bool wanted = at < SampleBytes || lines < 3 || (lines < 30 && at < LongestLine / 16);
            (at, lines) = (Math.Min(at + length + 1, text.Count), lines + Math.Min(length, 1));
            head = wanted ? at : head;
        }

        return text[..head];
    }

    private static Record[] Sample(ArraySegment<byte> head, char delimiter, int firstLine, Reading reading) =>
    [
        .. Records.Of(head, delimiter, firstLine).Take(SampleRecords).Select(record => record.Cells.Length <= Limits.TableColumns
            ? record
            : throw reading.Error(record.Line, $"there are {record.Cells.Length:N0} columns, and the limit is {Limits.TableColumns:N0}. LIBSVM suits wider data.")),
    ];

    /// <summary>The most frequent number of cells above 1; among equals, the one that comes last, since titles come first.</summary>
    private static int UsualWidth(Record[] sample) => sample
        .Where(record => record.Cells.Length > 1)
        .GroupBy(record => record.Cells.Length)
        .MaxBy(group => (group.Count(record => !record.IsComment), group.Last().Line))?.Key ?? 1;

    /// <summary>High when the records are equally wide, and their cells are numbers, or at least free of other delimiters.</summary>
    private static double Score(Record[] sample)
    {
        int width = UsualWidth(sample);
        Record[] rows = [.. sample.Where(record => record.Cells.Length == width)];
        return width < 2 ? 0
            : (2.0 * rows.Count(record => !record.IsComment) / Math.Max(1, sample.Count(record => !record.IsComment)))
            + rows.SelectMany(record => record.Cells.Take(100)).Average(cell =>
                TableCell.IsMissing(cell) || TableCell.Of(cell).IsNumber ? 1 : cell.AsSpan().ContainsAny(",;|\t") ? 0 : 0.5);
    }

    private static bool IsTitle(Record[] sample, int at, int width, Reading reading)
    {
        (Record record, Record next) = (Mend(sample, at, width), sample[at + 1]);
        if (reading.Options.Skip is not null)
        {
            return false;
        }

        if (!Fits(record, width))
        {
            // A damaged header or first row must not pass for a title. So several cells are one only above a header.
            return record.IsComment || record.IsRemark || sample.Skip(at + 1).Take(20).TakeWhile(row => !IsData(row, width)).Any(row => IsNames(row, width))
                && sample.Any(row => IsData(row, width));
        }

        // A spreadsheet pads a title to the table's width, and a title's words may happen to be as many as the columns.
        // A first row that has only its label is none: that stands further right, or recurs below.
        int place = record.Used - 1;
        return (record.IsRemark && ((width > 2 && place == 0) || IsNames(next, width)) && !sample.Skip(at + 1).Any(row => IsData(row, width) && row.Cells[place] == record.Cells[place]))
            || (record.IsComment && (next.IsComment || IsNames(next, width)) && !sample[^1].IsComment);
    }

    private static bool IsData(Record record, int width) => Fits(record, width) && record.Cells.Any(cell => TableCell.Of(cell).IsNumber);

    private static bool IsNames(Record record, int width) => Fits(record, width) && !record.IsRemark && !record.Cells.Any(cell => TableCell.Of(cell).IsNumber);

    /// <summary>Repairs the headers that NumPy ("# a b y") and R (no name above the row numbers) write.</summary>
    private static Record Mend(Record[] sample, int at, int width) => sample[at] switch
    {
        { Cells: ["#", .. var names] } record when names.Length == width => record with { Cells = names },
        var record when record.Cells.Length == width - 1 && IsNames(record, width - 1) && sample.Length > at + 2
            && sample.Skip(at + 1).Index().All(row => row.Item.Cells is [var number, ..] && TableCell.Of(number).WithPoint == row.Index + 1)
            => record with { Cells = ["", .. record.Cells] },
        var record => record,
    };
}
