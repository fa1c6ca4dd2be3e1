using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace DataOrder;

/// <summary>
/// The pinned arrays of a <see cref="Dataset"/>, and products of a row aᵢ with a point whose every coordinate is a vector of lanes.
/// Nothing is checked: orders guarantee the indices, and the data set its columns.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct PinnedRows(int* starts, int* columns, double* values, double* labels)
{
    /// <summary>⟨aᵢ, x⟩, in four partial sums so that each addition need not wait for the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot<T>(int i, double* x)
        where T : struct, ILanes<T>
    {
        nint k = starts[i], end = starts[i + 1];
        T a = 0, b = 0, c = 0, d = 0;
        for (; k + 4 <= end; k += 4)
        {
            a = T.MultiplyAdd(values[k], T.Load(At<T>(x, k)), a);
            b = T.MultiplyAdd(values[k + 1], T.Load(At<T>(x, k + 1)), b);
            c = T.MultiplyAdd(values[k + 2], T.Load(At<T>(x, k + 2)), c);
            d = T.MultiplyAdd(values[k + 3], T.Load(At<T>(x, k + 3)), d);
        }

        T rest = 0;
        for (; k < end; k++)
        {
            rest = T.MultiplyAdd(values[k], T.Load(At<T>(x, k)), rest);
        }

        return a + rest + b + (c + d);
    }

    /// <summary>x += scale · aᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo<T>(double* x, int i, T scale)
        where T : struct, ILanes<T>
    {
        nint k = starts[i], end = starts[i + 1];
        for (; k + 2 <= end; k += 2)
        {
            AddEntry(x, k, scale);
            AddEntry(x, k + 1, scale);
        }

        if (k < end)
        {
            AddEntry(x, k, scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlace(int i)
    {
        Sse.Prefetch0(starts + i);
        Sse.Prefetch0(labels + i);
    }

    /// <summary>Asks for the first sixteen entries; the processor follows a longer row by itself. A prefetch past the end is harmless.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchEntries(int i)
    {
        nint k = starts[i];
        Sse.Prefetch0(columns + k);
        Sse.Prefetch0(columns + k + 15);
        Sse.Prefetch0(values + k);
        Sse.Prefetch0(values + k + 8);
        Sse.Prefetch0(values + k + 15);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* At<T>(double* x, nint k)
        where T : struct, ILanes<T> => x + ((nint)columns[k] * T.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEntry<T>(double* x, nint k, T scale)
        where T : struct, ILanes<T>
    {
        double* entry = At<T>(x, k);
        T.MultiplyAdd(values[k], scale, T.Load(entry)).Store(entry);
    }
}
