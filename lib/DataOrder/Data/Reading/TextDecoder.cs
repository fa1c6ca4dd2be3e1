using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace DataOrder;

/// <summary>Turns a file's bytes into UTF-8 without a byte-order mark, the one form that the parsers see.</summary>
internal static class TextDecoder
{
    public static ArraySegment<byte> ToUtf8(ArraySegment<byte> bytes, Reading reading)
    {
        if (OtherFormat(bytes) is { } format)
        {
            throw reading.Error($"this is {format}.");
        }

        (int codePage, int mark) = bytes.AsSpan() switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (65001, 3),
            [0xFF, 0xFE, 0, 0, ..] => (12000, 4),
            [0, 0, 0xFE, 0xFF, ..] => (12001, 4),
            [0xFF, 0xFE, ..] => (1200, 2),
            [0xFE, 0xFF, ..] => (1201, 2),
            _ => (reading.Options.Encoding is { } name ? CodePage(name) : Guess(bytes), 0),
        };
        ArraySegment<byte> text = bytes[mark..];
        if (codePage != 65001 || !Utf8.IsValid(text))
        {
            text = codePage == 65001 && mark == 0 && reading.Options.Encoding is null ? Mend(text, reading) : Convert(text, codePage, reading);
        }

        // DOS programs end a file with Ctrl+Z.
        text = text[..text.AsSpan().TrimEnd((byte)0x1A).Length];
        int zero = text.AsSpan().IndexOf((byte)0);
        return zero < 0 ? text : throw reading.Error(LineAt(text, zero), $"there is a zero byte, so this is not a text file, or it is damaged.");
    }

    /// <summary>The number, from 1, of the line that holds an offset. Lines end in LF, CR LF or CR.</summary>
    public static int LineAt(ReadOnlySpan<byte> text, int offset)
    {
        ReadOnlySpan<byte> before = text[..offset];
        return 1 + before.Count((byte)'\n') + (before.Contains((byte)'\r') ? before.Count((byte)'\r') - before.Count("\r\n"u8) : 0);
    }

    public static ArraySegment<byte> SkipLines(ArraySegment<byte> text, int lines)
    {
        for (; lines > 0 && text.Count > 0; lines--)
        {
            int end = text.AsSpan().IndexOfAny((byte)'\n', (byte)'\r');
            text = text[(end < 0 ? text.Count : end + (text.AsSpan(end).StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        return text;
    }

    private static string? OtherFormat(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x50, 0x4B, 3, 4, ..] => "a zip archive or a spreadsheet (.xlsx, .ods). Unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel workbook. Save the sheet as CSV",
        [0xFD, 0x37, 0x7A, 0x58, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x37, 0x7A, 0xBC, 0xAF, ..] => "packed with xz, zstd or 7-Zip. Unpack it; only gzip and bzip2 are read directly",
        _ when bytes.StartsWith("PAR1"u8) && bytes.EndsWith("PAR1"u8) => "a Parquet file. Export it as CSV",
        _ when bytes.StartsWith("version https://git-lfs"u8) => "a Git LFS pointer, not the data. Run git lfs pull",
        _ when Opens(bytes, "<!doctype"u8) || Opens(bytes, "<html"u8) || Opens(bytes, "<?xml"u8) => "a web page or XML, not a data file",
        _ when Opens(bytes, "{\""u8) || Opens(bytes, "[{"u8) || bytes is [(byte)'[' or (byte)'{', (byte)'\n' or (byte)'\r', ..] => "JSON. Export it as CSV",
        _ => null,
    };

    private static bool Opens(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> word) =>
        bytes.TrimStart(" \t\r\n"u8) is var text && text.Length >= word.Length && Ascii.EqualsIgnoreCase(text[..word.Length], word);

    private static int Guess(ReadOnlySpan<byte> bytes)
    {
        // Digits and delimiters in UTF-16 put a zero in every second byte.
        (int even, int odd, int pairs) = (0, 0, Math.Min(bytes.Length / 2, 1024));
        for (int k = 0; k < pairs; k++)
        {
            even += bytes[2 * k] == 0 ? 1 : 0;
            odd += bytes[(2 * k) + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(odd - even) <= pairs / 3 ? 65001 : odd > even ? 1200 : 1201;
    }

    /// <summary>
    /// Reads each byte that is not UTF-8 as Windows-1252, which serves a legacy file as well as a UTF-8 file that a legacy editor has touched.
    /// Under any other code page too, numbers stay right and different words stay different.
    /// </summary>
    private static byte[] Mend(ReadOnlySpan<byte> text, Reading reading)
    {
        string legacy = Strict(1252).GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        var mended = new ArrayBufferWriter<byte>(text.Length + 16);
        int firstStray = -1;
        for (int at = 0, length; at < text.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(text[at..], out Rune letter, out length) != OperationStatus.Done)
            {
                (letter, length, firstStray) = (new(legacy[text[at]]), 1, firstStray < 0 ? at : firstStray);
            }

            mended.Advance(letter.EncodeToUtf8(mended.GetSpan(4)));
        }

        reading.Note($"Bytes that are not UTF-8, first on line {LineAt(text, firstStray)}, were read as Windows-1252. If names look wrong, give the code page, as in {reading.Option("encoding", "windows-1251")}.");
        return mended.WrittenSpan.ToArray();
    }

    private static int CodePage(string encoding)
    {
        try
        {
            string name = encoding.Trim();
            return (int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, CultureInfo.InvariantCulture, out int number)
                ? Strict(number)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name)).CodePage;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new ArgumentException($"encoding must be a name such as \"windows-1252\" or \"shift_jis\", but is {Reading.Quote(encoding)}.", nameof(encoding), fault);
        }
    }

    private static Encoding Strict(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
        ?? Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static byte[] Convert(ArraySegment<byte> text, int codePage, Reading reading)
    {
        Encoding encoding = Strict(codePage);
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(text));
        }
        catch (DecoderFallbackException fault)
        {
            var lenient = (Encoding)encoding.Clone();
            lenient.DecoderFallback = DecoderFallback.ReplacementFallback;
            byte[] before = Encoding.UTF8.GetBytes(lenient.GetString(text[..Math.Clamp(fault.Index, 0, text.Count)]));
            throw reading.Error(LineAt(before, before.Length), $"these bytes are not {encoding.WebName}. The file is damaged, or has another encoding.");
        }
    }
}
