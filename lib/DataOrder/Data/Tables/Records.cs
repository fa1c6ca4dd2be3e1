using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace DataOrder;

/// <summary>One row of a delimited file.</summary>
/// <param name="Line">Where it starts, from 1.</param>
/// <param name="Cells">Its cells, trimmed.</param>
/// <param name="Fault">What is wrong with its quotes or its size, if anything.</param>
internal readonly record struct Record(int Line, string[] Cells, string? Fault)
{
    /// <summary>The number of cells up to the last one with content.</summary>
    public int Used => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public bool IsComment => Cells is [['#', ..], ..];

    /// <summary>Whether it is a single piece of text, as a title or a footnote is.</summary>
    public bool IsRemark => Cells.Where(cell => cell.Length > 0).Take(2).ToArray() is [var text] && !TableCell.Of(text).IsNumber;

    public override string ToString() => Reading.Quote(string.Join(' ', Cells.Take(Math.Min(Used, 60))));
}

/// <summary>Splits text into records with CsvHelper.</summary>
internal static class Records
{
    /// <summary>The records that have any content. The delimiter ' ' stands for any run of spaces and tabs.</summary>
    public static IEnumerable<Record> Of(ArraySegment<byte> text, char delimiter, int firstLine)
    {
        string? fault = null;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            MaxFieldSize = Limits.CellCharacters,
            ExceptionMessagesContainRawData = false,

            // A quote inside a cell, as in 5" disk, is only a character.
            BadDataFound = bad => fault ??= bad.Field.TrimStart().StartsWith('"')
                ? $"the quote that opens {Reading.Quote(bad.Field.TrimStart().AsSpan(1))} is not closed at the end of its cell. Inside quotes, a quote is written twice."
                : null,
        };
        if (delimiter == ' ' && text.AsSpan().Contains((byte)'\t'))
        {
            text = text.ToArray();
            text.AsSpan().Replace((byte)'\t', (byte)' ');
        }

        using var parser = new CsvParser(new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count), new UTF8Encoding(false), detectEncodingFromByteOrderMarks: false), settings);
        for (int line = firstLine; ; line = firstLine + parser.RawRow)
        {
            string[]? cells;
            try
            {
                cells = parser.Read() ? parser.Record : null;
            }
            catch (MaxFieldSizeException)
            {
                (cells, fault) = (null, FormattableString.Invariant($"a cell is longer than the limit of {Limits.CellCharacters:N0} characters. Is a quote not closed?"));
            }

            if (cells is null)
            {
                if (fault is not null)
                {
                    yield return new(line, [], fault);
                }

                yield break;
            }

            cells = delimiter == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : cells;
            for (int k = 0; k < cells.Length; k++)
            {
                cells[k] = TableCell.Clean(cells[k]);
            }

            var record = new Record(line, cells, fault);
            fault = null;
            if (record.Used > 0 || record.Fault is not null)
            {
                yield return record;
            }
        }
    }
}
