using System.Text.RegularExpressions;

namespace DataOrder;

/// <summary>How much a column looks like an identifier, from which a model can learn nothing that carries over.</summary>
internal enum IdLikeness
{
    None,

    /// <summary>Its values nearly all differ, as those of an income may too.</summary>
    Possible,

    /// <summary>It counts the rows, or its name says so as well, or it is text that never repeats.</summary>
    Clear,
}

/// <summary>Recognises identifiers.</summary>
internal static partial class IdGuess
{
    private const int EnoughRows = 20;

    public static IdLikeness OfNumbers(string name, double[] values)
    {
        if (values.Length < 3 || !Array.TrueForAll(values, double.IsInteger))
        {
            return IdLikeness.None;
        }

        bool counts = values.Length >= 5 && values.Index().All(value => value.Item == values[0] + value.Index);

        // The index that pandas writes has no name, and has gaps once rows were filtered out.
        counts |= name.Length == 0 && values.Length >= EnoughRows && values.Skip(1).Zip(values).All(pair => pair.First > pair.Second);

        // In a short table even ages seldom repeat.
        int distinct = values.Distinct().Count();
        return counts ? IdLikeness.Clear : Of(name, distinct, values.Length, distinct == values.Length || values.Max() >= 1000 ? IdLikeness.Possible : IdLikeness.None);
    }

    public static IdLikeness OfText(string name, int distinct, int rows) =>
        Of(name, distinct, rows, IdLikeness.Clear) is var likeness && likeness == IdLikeness.None && distinct == rows && rows >= 5 ? IdLikeness.Possible : likeness;

    private static IdLikeness Of(string name, int distinct, int rows, IdLikeness unnamed) =>
        distinct > 2 && distinct > rows / 2 && IdName().IsMatch(name) ? IdLikeness.Clear
        : rows >= EnoughRows && distinct >= 0.9 * rows ? unnamed
        : IdLikeness.None;

    [GeneratedRegex(@"(?i:(^|[\W_])(id|uuid|key)$|^id[\W_]|^(index|row|unnamed: 0)$)|[a-z]I[dD]$", RegexOptions.CultureInvariant)]
    private static partial Regex IdName();
}
