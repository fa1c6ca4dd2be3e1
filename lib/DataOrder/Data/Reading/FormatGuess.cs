using System.Text;

namespace DataOrder;

/// <summary>Tells LIBSVM from a table by the first lines, whatever the file is called.</summary>
internal static class FormatGuess
{
    private const int Lines = 100;

    public static bool IsLibsvm(ReadOnlySpan<byte> text)
    {
        // Each line votes. One with a label alone, which could be either, abstains.
        (int libsvm, int table) = (0, 0);
        while (!text.IsEmpty && libsvm + table < Lines)
        {
            int end = text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int found ? found : text.Length;
            ReadOnlySpan<byte> line = text[..end].TrimStart(" \t"u8);
            text = text[Math.Min(end + 1, text.Length)..];
            line = line[..Math.Min(line.Length, 200)];
            line = line.IndexOf((byte)'#') is >= 0 and int comment ? line[..comment] : line;
            switch (Encoding.UTF8.GetString(line).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                case [var label, var entry, ..] when IsEntry(entry, label):
                    libsvm++;
                    break;
                case [_, _, ..]:
                    table++;
                    break;
                case [var only] when only.AsSpan().ContainsAny(",;|"):
                    table++;
                    break;
            }
        }

        return libsvm >= table;
    }

    /// <summary>The line that says "@data" if this is Weka's ARFF, whose rows below it are a table; else null.</summary>
    public static int? ArffDataLine(ReadOnlySpan<byte> text)
    {
        if (text.TrimStart(" \t\r\n"u8) is not [(byte)'@' or (byte)'%', ..] || Math.Max(text.IndexOf("@attribute"u8), text.IndexOf("@ATTRIBUTE"u8)) < 0)
        {
            return null;
        }

        return Math.Max(text.IndexOf("\n@data"u8), text.IndexOf("\n@DATA"u8)) is >= 0 and int at ? TextDecoder.LineAt(text, at + 1) : null;
    }

    private static bool IsEntry(string entry, string label)
    {
        // A time of day, as in "2024-01-31 12:30,5" or "1 08:15:00", is no entry.
        int colon = entry.IndexOf(':', StringComparison.Ordinal);
        if (colon < 0 || colon != entry.LastIndexOf(':') || label[^1] is ',' or ';' or '|')
        {
            return false;
        }

        bool numericLabel = label.Skip(1).All(c => char.IsAsciiDigit(c) || c is '.' or ',');
        return entry.AsSpan().ContainsAny(",;|\"")
            ? numericLabel && entry.AsSpan().Count(',') == 1 && !entry.AsSpan().ContainsAny(";|\"") && !label.Contains(',', StringComparison.Ordinal)
            : !label.AsSpan().ContainsAny(";|") && (numericLabel || !label.Contains(',', StringComparison.Ordinal));
    }
}
