using System.Globalization;
using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>Decides which label becomes +1: the one asked for, or else the larger number or the later word of two.</summary>
internal static class LabelRule
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Signs(ReadOnlySpan<double> labels, Reading reading)
    {
        // Most files have two labels, which need no hashing.
        (double first, double second, bool more) = (labels[0], labels[0], false);
        foreach (double label in labels)
        {
            second = second == first ? label : second;
            more |= label != first && label != second;
        }

        double positive = Positive(more ? labels.ToArray() : [first, second], reading);
        double[] signs = new double[labels.Length];
        for (int i = 0; i < signs.Length; i++)
        {
            signs[i] = labels[i] == positive ? 1 : -1;
        }

        return signs;
    }

    /// <summary>The place of the label that becomes +1, or −1 if none does.</summary>
    /// <param name="labels">The different labels, in rising order.</param>
    /// <param name="asked">The place of the one that the reader asked for, or −1.</param>
    /// <param name="loneIsPositive">What becomes of the label if there is only one.</param>
    /// <param name="subject">"the label", or which column it is.</param>
    /// <param name="advice">Another way out, if there are too many labels.</param>
    /// <param name="reading">Takes the note.</param>
    public static int Choose(string[] labels, int asked, bool loneIsPositive, string subject, string advice, Reading reading)
    {
        string Listed() => Reading.List(labels.Select(label => Reading.Quote(label)));

        string? wanted = reading.Options.Positive;
        if (wanted is not null && asked < 0 && labels.Length > 1)
        {
            throw reading.Error($"{subject} is never {Reading.Quote(wanted)}. Its values are {Listed()}.");
        }

        if (wanted is null && labels.Length > 2)
        {
            throw reading.Error($"{subject} has {labels.Length:N0} values, not two: {Listed()}. Pick one against the rest, as in {reading.Option("positive", labels[^1])}.{advice}");
        }

        int chosen = wanted is not null ? asked : labels.Length == 2 ? 1 : loneIsPositive ? 0 : -1;
        if (labels.Length == 1)
        {
            reading.Note($"Every row has the label {Listed()}, which is read as {(chosen == 0 ? "+1" : "−1")}.");
        }
        else if (labels is not ["-1", "1"] || chosen != 1)
        {
            reading.Note($"The label {Reading.Quote(labels[chosen])} is +1, and {(labels.Length == 2 ? Reading.Quote(labels[1 - chosen]) : "every other")} is −1.");
        }

        return chosen;
    }

    /// <summary>The numeric label that becomes +1, or NaN if none does.</summary>
    public static double Positive(double[] labels, Reading reading, string subject = "the label", string advice = "")
    {
        double[] sorted = [.. labels];
        Array.Sort(sorted);
        int count = 0;
        foreach (double label in sorted)
        {
            if (count == 0 || label != sorted[count - 1])
            {
                sorted[count++] = label + 0.0; // −0 becomes 0
            }
        }

        string[] names = new string[count];
        for (int k = 0; k < count; k++)
        {
            names[k] = sorted[k].ToString(CultureInfo.InvariantCulture);
        }

        int asked = reading.Options.Positive is { } text && double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double wanted)
            ? Array.IndexOf(sorted, wanted, 0, count)
            : -1;
        int chosen = Choose(names, asked, sorted[0] > 0, subject, advice, reading);
        return chosen < 0 ? double.NaN : sorted[chosen];
    }
}
