using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>How a column's cells become features. It is fitted to one file, and then serves any file with such a column.</summary>
internal abstract class Coding
{
    /// <summary>The name of each feature.</summary>
    public abstract string[] Names { get; }

    /// <summary>The note on cells that gave nothing, in which {0} stands for the column.</summary>
    public abstract string GapNote { get; }

    public abstract Features Apply(Column column, Reading reading);

    protected static string NameOf(Column column) => column.Name.Length > 0 ? column.Name : $"column {column.Title}";
}

/// <summary>A number stays, and a missing one becomes the mean.</summary>
internal sealed class NumberCoding : Coding
{
    private readonly Lazy<(double Mean, double Low, double High)> fitted;
    private readonly char mark;
    private readonly bool scale;

    public NumberCoding(ColumnSurvey survey, char mark, Reading reading)
    {
        Column column = survey.Column;
        (this.mark, scale, Names) = (mark, reading.Options.Scale, [NameOf(column)]);
        GapNote = survey.Numbers > 0
            ? "Put the column's mean in the missing cells of {0}."
            : "There is no value in {0}, so the feature is 0.";
        fitted = new(() =>
        {
            double[] values = [.. column.Numbers(mark).Where(double.IsFinite).DefaultIfEmpty()];
            double mean = double.IsFinite(values.Sum()) ? values.Average() : values.Sum(value => value / values.Length);
            return (mean, values.Min(), values.Max());
        });
        if (survey.Unit.Length > 0)
        {
            bool percent = survey.Unit == "%";
            string note = percent ? "Read percentages as fractions in {0}." : "Read the numbers without their unit in {0}.";
            reading.Note(column, note, percent ? null : Reading.Quote(survey.Unit));
        }

        if (scale)
        {
            reading.Note(column, "Scaled {0} to run from −1 to 1.");
        }
    }

    public override string[] Names { get; }

    public override string GapNote { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Features Apply(Column column, Reading reading)
    {
        (double[] values, int gaps) = (column.Numbers(mark), 0);
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
            {
                gaps += TableCell.IsMissingNumber(column[row])
                    ? 1
                    : throw reading.Error(column, row, $"is not a finite number, as the schema has it.");
                values[row] = fitted.Value.Mean;
            }
        }

        return new(scale ? Array.ConvertAll(values, Scaled) : values, null, gaps);
    }

    /// <summary>
    /// Maps the least value to −1 and the greatest to 1, as LIBSVM's svm-scale does. Halves keep the range from overflowing.
    /// </summary>
    private double Scaled(double value) => (fitted.Value.Low / 2, fitted.Value.High / 2) is var (low, high) && high > low
        ? (2 * (((value / 2) - low) / (high - low))) - 1
        : 0;
}

/// <summary>A feature for each text, or for each word, in lower case, that occurs in more than one of the texts.</summary>
internal sealed class TextCoding : Coding
{
    private readonly Dictionary<string, int> places;
    private readonly bool byWords;

    public TextCoding(Column column, string[] texts, bool byWords, Reading reading)
    {
        string[] terms = byWords
            ? [.. texts.SelectMany(WordsOf).CountBy(word => word).Where(word => word.Value > 1).Select(word => word.Key)
                .Order(StringComparer.Ordinal)]
            : texts;
        (this.byWords, places) = (byWords, terms.Index().ToDictionary(term => term.Item, term => term.Index));
        Names = Array.ConvertAll(terms, term => $"{NameOf(column)}{(byWords ? " has " : "=")}{term}");
        string note = byWords ? "Each word that recurs in the free text of {0} is a feature." : "One-hot encoded {0}.";
        reading.Note(column, note, Reading.Counted(terms.Length, byWords ? "word" : "value"));
    }

    public override string[] Names { get; }

    public override string GapNote => "A cell that is missing, or unknown to the schema, sets none of the features of {0}.";

    public override Features Apply(Column column, Reading reading)
    {
        int[] PlacesOf(IEnumerable<string> terms) => [.. terms.Where(places.ContainsKey).Select(term => places[term]).Order()];
        int[][] ones = column.ByText(text => column.IsMissing(text) ? [] : PlacesOf(byWords ? WordsOf(text) : [text]));
        return new(null, ones, byWords ? 0 : ones.Count(row => row.Length == 0));
    }

    private static IEnumerable<string> WordsOf(string text)
    {
        static char Folded(char sign) => char.IsPunctuation(sign) || char.IsSymbol(sign) ? ' ' : char.ToLowerInvariant(sign);
        return new string(Array.ConvertAll(text.ToCharArray(), Folded)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Distinct();
    }
}

/// <summary>How a column's cells become labels.</summary>
/// <param name="Scheme">What the labels mean.</param>
/// <param name="Targets">The label of each row; NaN where a cell is of no known class.</param>
internal sealed record LabelCoding(LabelScheme Scheme, Func<Column, double[]> Targets)
{
    /// <summary>For a file without a label: every row gets +1.</summary>
    public static LabelCoding None { get; } = new(LabelScheme.Signs, column => [.. Enumerable.Repeat(1.0, column.Count)]);

    /// <summary>The decimal mark if the cells are read as numbers, and otherwise null.</summary>
    public char? Mark { get; init; }

    /// <summary>The rows of a table that have a label in a column.</summary>
    public Func<CellTable, int, Reading, CellTable> Labelled { get; init; } = (table, _, _) => table;

    public double[] Apply(Column column, Reading reading)
    {
        double[] targets = Targets(column);
        return Array.FindIndex(targets, double.IsNaN) is >= 0 and int row
            ? throw reading.Error(column, row, $"is no label that the schema knows.")
            : targets;
    }
}
