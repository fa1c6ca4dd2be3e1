using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>
/// The logistic function and its loss without a branch or a call, good to a few units in the last place.
/// Beyond a margin of ±700 their exponential is that of ±700, an absolute error below 1e-303.
/// </summary>
internal static class LogisticMath<T>
    where T : struct, ILanes<T>
{
    private const double LargestMargin = 700;

    /// <summary>scale / (1 + exp(margin)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Weight(T margin, T scale)
    {
        Exp(margin, out T power, out T above, out T below);
        return scale * below / T.MultiplyAdd(power, above, below);
    }

    /// <summary>log(1 + exp(−margin)), and the weight 1 / (1 + exp(margin)). A margin that is not finite gives a loss that is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Loss(T margin, out T weight)
    {
        T size = T.Abs(margin);
        Exp(0 - size, out T power, out T above, out T below);
        above *= power;
        weight = T.IfNegative(margin, below, above) / (above + below);

        // log(1 + e) = 2(z + z³/3 + z⁵/5 + …) with z = e / (2 + e) ≤ 1/3, summed as two interleaved series in z⁴.
        T z = above / T.MultiplyAdd(2, below, above);
        T z2 = z * z, z4 = z2 * z2;
        T even = Cubic(z4, 2.0 / 1, 2.0 / 5, 2.0 / 9, T.MultiplyAdd(z4, Cubic(z4, 2.0 / 17, 2.0 / 21, 2.0 / 25, 2.0 / 29), 2.0 / 13));
        T odd = Cubic(z4, 2.0 / 3, 2.0 / 7, 2.0 / 11, T.MultiplyAdd(z4, Cubic(z4, 2.0 / 19, 2.0 / 23, 2.0 / 27, 2.0 / 31), 2.0 / 15));
        return T.MultiplyAdd(z, T.MultiplyAdd(z2, odd, even), (size - margin) * 0.5);
    }

    /// <summary>
    /// exp(x) = power · above / below, where power = 2ᵏ and the fraction is the (6, 6) Padé approximant of exp(x − k log 2).
    /// Callers fold this division into their own, which shortens the chain that each step of SGD waits for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exp(T x, out T power, out T above, out T below)
    {
        // Adding 1.5 · 2⁵² rounds to an integer and leaves it in the lowest bits; 1023 is the exponent's bias.
        const double Rounder = 6755399441055744.0 + 1023;
        const double Log2High = 0.693145751953125, Log2Low = 1.4286068203094173e-6;

        x = T.Clamp(x, -LargestMargin, LargestMargin);
        T shifted = T.MultiplyAdd(x, 1 / (Log2High + Log2Low), Rounder);
        T k = shifted - Rounder;
        T r = T.MultiplyAdd(k, -Log2Low, T.MultiplyAdd(k, -Log2High, x));
        T r2 = r * r, r4 = r2 * r2;
        T even = T.MultiplyAdd(r4, T.MultiplyAdd(r2, 1.0 / 665280, 1.0 / 792), T.MultiplyAdd(r2, 5.0 / 44, 1));
        T odd = T.MultiplyAdd(r4, 1.0 / 15840, T.MultiplyAdd(r2, 1.0 / 66, 0.5));
        power = T.LowBitsAsExponent(shifted);
        above = T.MultiplyAdd(r, odd, even);
        below = T.MultiplyAdd(0 - r, odd, even);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cubic(T x, T c0, T c1, T c2, T c3) => T.MultiplyAdd(x, T.MultiplyAdd(x, T.MultiplyAdd(x, c3, c2), c1), c0);
}
