using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>The numbers that fill most files: a sign, digits with one point or comma among them, and an exponent.</summary>
internal static class PlainNumber
{
    /// <summary>So many digits fit in 64 bits.</summary>
    private const int MostDigits = 19;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    private static NumberFormatInfo WithComma { get; } = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>The double nearest to a text, or the number that a <see cref="CellBytes"/> holds; NaN for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Read(ReadOnlySpan<byte> text, char mark)
    {
        if (text.IsEmpty)
        {
            return double.NaN;
        }

        // Signs come at random, so a branch on them would be mispredicted.
        int minus = text[0] == '-' ? 1 : 0, first = minus + (text[0] == '+' ? 1 : 0), at = first, point = -1;
        ulong digits = 0;
        for (; at < text.Length; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[at] == mark && point < 0)
            {
                point = at;
            }
            else
            {
                break;
            }
        }

        (int count, int decimals) = point < 0 ? (at - first, 0) : (at - first - 1, at - point - 1);
        if (count == 0 || (point >= 0 && decimals == 0) || (at < text.Length && (text[at] | 0x20) != 'e'))
        {
            return CellBytes.IsNumber(text) ? CellBytes.Number(text) : double.NaN;
        }

        if (at < text.Length || count > MostDigits)
        {
            NumberFormatInfo format = mark == ',' ? WithComma : NumberFormatInfo.InvariantInfo;
            return double.TryParse(text, NumberStyles.Float, format, out double value) && double.IsFinite(value) ? value : double.NaN;
        }

        // The quotient of two exact doubles is correctly rounded (Clinger, 1990).
        double size = digits <= 1L << 53 ? (long)digits / PowersOfTen[decimals] : Quotient(digits, (ulong)PowersOfTen[decimals]);
        return (1 - (2 * minus)) * size;
    }

    /// <summary>
    /// The double nearest to a quotient. We find its first 63 or 64 bits, and set the last one if there is a remainder.
    /// Then they round as the whole quotient would.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Quotient(ulong dividend, ulong divisor)
    {
        int shift = 63 + BitOperations.Log2(divisor) - BitOperations.Log2(dividend);
        (UInt128 quotient, UInt128 remainder) = UInt128.DivRem((UInt128)dividend << shift, divisor);
        return Math.ScaleB((ulong)quotient | (remainder == 0 ? 0u : 1u), -shift);
    }
}
