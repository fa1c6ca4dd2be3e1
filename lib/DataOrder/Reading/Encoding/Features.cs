using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>What one column gives each row: a number, or some features that are 1. Gaps counts the cells that had no value.</summary>
internal sealed record Features(double[]? Numbers, int[][]? Ones, int Gaps)
{
    private const int BlockRows = 4096;

    /// <summary>Puts the features of all columns side by side. Each column's features are numbered on from its first.</summary>
    public static SparseRows Join(Features[] parts, int[] firsts, double[] targets, int? threads)
    {
        int[] starts = new int[targets.Length + 1];
        Array.ForEach(parts, part => part.CountNonZeros(starts.AsSpan(1)));
        for (int row = 0; row < targets.Length; row++)
        {
            starts[row + 1] += starts[row];
        }

        var rows = new SparseRows(
            0, starts, GC.AllocateUninitializedArray<int>(starts[^1]), GC.AllocateUninitializedArray<double>(starts[^1]), targets);
        Cores.For(1 + (targets.Length / BlockRows), block => Fill(rows, parts, firsts, block * BlockRows), threads);
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(SparseRows rows, Features[] parts, int[] firsts, int from)
    {
        (int[] columns, double[] values, int stored) = (rows.Columns, rows.Values, rows.Starts[from]);
        for (int row = from; row < Math.Min(from + BlockRows, rows.Targets.Length); row++)
        {
            for (int k = 0; k < parts.Length; k++)
            {
                if (parts[k].Ones is { } ones)
                {
                    foreach (int feature in ones[row])
                    {
                        (columns[stored], values[stored++]) = (firsts[k] + feature, 1);
                    }
                }
                else if (parts[k].Numbers![row] is not 0 and double number)
                {
                    (columns[stored], values[stored++]) = (firsts[k], number);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountNonZeros(Span<int> ofRow)
    {
        for (int row = 0; row < ofRow.Length; row++)
        {
            ofRow[row] += Ones?[row].Length ?? (Numbers![row] != 0 ? 1 : 0);
        }
    }
}
