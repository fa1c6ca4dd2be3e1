using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DataOrder;

/// <summary>
/// The <see cref="Clumping"/> of one column, from rows that pass by once. A row adds its number to one slot, or a 1 to the slot of its
/// class, or of each of its words. Multiplied out, clumping is 1 + 2·Σ ρ^(t−s)·⟨e_s, e_t⟩ / Σ ‖e_t‖² over all rows s before t, and
/// the epoch before adds the pairs that wrap around the end. Pairs further apart than an epoch are left out; they weigh under 10⁻⁶.
/// </summary>
/// <param name="fading">ρ⁰, ρ¹, …, as far as they matter.</param>
internal sealed class Tally(double[] fading)
{
    /// <summary>Texts share this many slots by their hash. The few that meet in one change the result very little.</summary>
    private const int HashedSlots = 1 << 18;

    private readonly Dictionary<int, Slot> slots = [];

    public IEnumerable<int> Slots => slots.Keys;

    public static double[] Fading(int memory) => [.. Enumerable.Range(0, 25 * memory).Select(steps => Math.Pow(1 - (1.0 / memory), steps))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, int slot, double value)
    {
        ref Slot at = ref CollectionsMarshal.GetValueRefOrAddDefault(slots, slot, out bool exists);
        if (!exists || at.Row < row)
        {
            at.Recent *= Faded(row - at.Row);
            at.Pairs += value * at.Recent;
            (at.Recent, at.Early, at.Row) = (at.Recent + value, at.Early + (value * Faded(row + 1)), row);
            (at.Sum, at.Squares, at.Rows) = (at.Sum + value, at.Squares + (value * value), at.Rows + 1);
        }
    }

    public void AddClass(int row, ReadOnlySpan<byte> text) => Add(row, SlotOf(text), 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWords(int row, ReadOnlySpan<byte> text)
    {
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (end == text.Length || (text[end] < 128 && !char.IsAsciiLetterOrDigit((char)text[end])))
            {
                if (end > start)
                {
                    Add(row, SlotOf(text[start..end], fold: 0x20), 1);
                }

                start = end + 1;
            }
        }
    }

    /// <summary>The number of rows that added to a slot.</summary>
    public int RowsOf(int slot) => slots[slot].Rows;

    /// <summary>The clumping of some slots together, after so many rows; NaN if they do not vary.</summary>
    public double Of(IEnumerable<int> some, int rows)
    {
        (double pairs, double variance, double squares, double allWeights) = (0, 0, 0, fading[1] / (1 - fading[1]));
        foreach (Slot slot in some.Select(key => slots[key]))
        {
            double ofMean = slot.Sum * slot.Sum / rows, wrapped = slot.Recent * Faded(rows - 1 - slot.Row) * slot.Early;
            (pairs, variance, squares) =
                (pairs + slot.Pairs + wrapped - (ofMean * allWeights), variance + slot.Squares - ofMean, squares + slot.Squares);
        }

        return variance > 1e-9 * squares ? Math.Max(0, 1 + (2 * pairs / variance)) : double.NaN;
    }

    private static int SlotOf(ReadOnlySpan<byte> text, byte fold = 0) => CellBytes.Hash(text, fold) & (HashedSlots - 1);

    private double Faded(int steps) => steps < fading.Length ? fading[steps] : 0;

    /// <summary>
    /// Recent is the fading sum of the values as of Row, Early their sum faded from the start, and Pairs is Σ ρ^(t−s)·x_s·x_t.
    /// </summary>
    private record struct Slot(int Row, int Rows, double Recent, double Early, double Pairs, double Sum, double Squares);
}
