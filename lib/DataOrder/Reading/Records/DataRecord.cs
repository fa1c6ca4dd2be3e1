using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace DataOrder;

/// <summary>One record of a file. It is valid until the next one is asked for.</summary>
internal abstract class DataRecord
{
    /// <summary>The line on which it starts, from 1; in a format without lines, its row.</summary>
    public int Line { get; set; }

    /// <summary>More than 1 if a quoted cell has line breaks.</summary>
    public int Lines { get; protected set; } = 1;

    public abstract int Count { get; }

    /// <summary>The bytes of a <see cref="CellBytes"/>, without any quotes. They are empty for a cell that the record lacks.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }
}

/// <summary>A cell is text in UTF-8, or a number that came as one: a zero byte, which no text has, and the bytes of a double.</summary>
internal static class CellBytes
{
    public static bool IsNumber(ReadOnlySpan<byte> cell) => cell is [0, _, _, _, _, _, _, _, _];

    public static double Number(ReadOnlySpan<byte> cell) => MemoryMarshal.Read<double>(cell[1..]);

    public static string Text(ReadOnlySpan<byte> cell) =>
        IsNumber(cell) ? Number(cell).ToString(CultureInfo.InvariantCulture) : TableCell.Clean(Decode(cell));

    /// <summary>The hash FNV-1a, which is the same in every process. The bits of <paramref name="fold"/> are set in each byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(ReadOnlySpan<byte> text, byte fold = 0)
    {
        uint hash = 2166136261;
        foreach (byte letter in text)
        {
            hash = (hash ^ (byte)(letter | fold)) * 16777619;
        }

        return (int)(hash ^ (hash >> 18));
    }

    /// <summary>
    /// Reads each byte that is not UTF-8 as Windows-1252, which serves a legacy file as well as a UTF-8 file that a legacy editor
    /// has touched. Under any other code page too, numbers stay right and different words stay different.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return Encoding.UTF8.GetString(text);
        }

        var mended = new StringBuilder();
        for (int at = 0, length; at < text.Length; at += length)
        {
            bool isValid = Rune.DecodeFromUtf8(text[at..], out Rune letter, out length) == OperationStatus.Done;
            length = isValid ? length : 1;
            mended.Append(isValid ? letter.ToString() : CodePagesEncodingProvider.Instance.GetEncoding(1252)?.GetString(text.Slice(at, 1)));
        }

        return mended.ToString();
    }
}
