namespace DataOrder;

/// <summary>Reads a table's label column, as numbers or as words, and hands it to the <see cref="LabelRule"/>.</summary>
internal sealed class TableLabels
{
    private readonly Column label;
    private readonly Reading reading;
    private readonly LabelUse? use;
    private readonly string subject, otherLabel;

    /// <summary>Whether the labels must all be numbers, so that a word among them is a fault and "-" is a gap.</summary>
    private readonly bool numeric;

    /// <summary>Whether the surveyed column has a number in every row.</summary>
    private readonly bool isFull;

    /// <summary>Whether a blank is itself one of the two labels.</summary>
    private readonly bool keepsGaps;

    /// <param name="survey">The label column, before any row is dropped.</param>
    /// <param name="otherLabel">The sentence that points to another column, if any.</param>
    /// <param name="reading">Has the options, and takes the notes.</param>
    public TableLabels(ColumnSurvey survey, string? otherLabel, Reading reading)
    {
        (label, this.reading, this.otherLabel) = (survey.Column, reading, otherLabel is null ? "" : $" {otherLabel}");
        subject = $"the label column {label.Title}";
        use = reading.Options.LabelAs ?? (survey.IsCategorical ? LabelUse.Classes : null);
        bool mostlyNumbers = survey.Numbers > survey.Words && survey.FirstOtherUnit < 0;
        numeric = use == LabelUse.Numbers
            || (use is null && reading.Options.Positive is null && mostlyNumbers && (IsPlain(survey) || HasThreeValues()));
        isFull = survey.Numbers == label.Count;
        keepsGaps = survey.Numbers + survey.Words < label.Count && KeepsGaps();
    }

    private string AsClasses => reading.Option("categorical", [label.Key]);

    /// <summary>The rows that have a label.</summary>
    public CellTable Labelled(CellTable table) => Labelled(table, label.Index, reading);

    public LabelCoding Coding(ColumnSurvey survey, DecimalMarks marks)
    {
        Column label = survey.Column;
        var rule = new LabelRule(subject, label.LineOf, reading) { Use = use, AsClasses = () => AsClasses };
        if (IsPlain(survey) || (numeric && survey.IsNumeric))
        {
            char mark = marks.Of(survey);
            (LabelScheme ofNumbers, Converter<double, double> target) = rule.OfNumbers(label.Numbers(mark));
            return new(ofNumbers, column => Array.ConvertAll(column.Numbers(mark), target)) { Mark = mark, Labelled = Labelled };
        }

        if (numeric)
        {
            string advice = use is null ? $" Correct it, or, if the labels are classes, pass {AsClasses}.{otherLabel}" : "";
            int row = survey.Words > 0 ? survey.FirstWord : survey.FirstOtherUnit;
            throw reading.Error(label, row, $"is not a number, as the labels should be.{advice}");
        }

        (string[] spellings, int[] spellingOfRow) = label.Distinct();
        if (reading.Options.Positive is null && spellings is [var only])
        {
            string advice = $"If that is meant, name the label that is +1, as in {reading.Option("positive", only)}.";
            throw reading.Error($"{subject} is {Reading.Quote(only)} in every row. {advice}");
        }

        if (reading.Options.Positive is null && use is null && ColumnGuess.HardlyRepeats(spellings.Length, label.Count))
        {
            string advice = $"If each is a class all the same, pass {AsClasses}.";
            throw reading.Error($"{subject} has {spellings.Length:N0} different texts in {label.Count:N0} rows. {advice}");
        }

        (LabelScheme scheme, Func<string, double> targetOf) = rule.OfWords(spellings, spellingOfRow);
        return new(scheme, column => column.ByText(targetOf)) { Labelled = Labelled };
    }

    private static bool IsPlain(ColumnSurvey survey) => survey is { IsNumeric: true, Unit: "" } && survey.Numbers == survey.Column.Count;

    private bool HasThreeValues() =>
        label.Texts().Where(text => !label.IsMissing(text)).Distinct(StringComparer.OrdinalIgnoreCase).Skip(2).Any();

    private bool IsGap(Column column, string text) => numeric ? TableCell.IsMissingNumber(text) : column.IsMissing(text);

    private bool KeepsGaps()
    {
        string[] all = label.Distinct().Texts, values = Array.FindAll(all, text => !IsGap(label, text));
        if (all.Contains("NA") && !values.Contains("NA") && values.Length > 1
            && values.All(text => text is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']))
        {
            string ways =
                $"{reading.Setting(nameof(ReadOptions.NotMissing), "NA")} or {reading.Setting(nameof(ReadOptions.Missing), "NA")}";
            int row = label.Texts().TakeWhile(text => text != "NA").Count();
            throw reading.Error(label, row, $"may be a class like {Reading.Quote(values[0])}, or missing. Say which with {ways}.");
        }

        if (values is [var only] && all.Length > 1 && reading.Options.Positive is null)
        {
            string advice = $"If those are the other class, pass {reading.Option("positive", only)}.";
            throw reading.Error($"{subject} has only {Reading.Quote(only)} and missing cells. {advice}{otherLabel}");
        }

        return values.Length > 0 ? values.Length == 1 : throw reading.Error($"{subject} has no values.{otherLabel}");
    }

    private CellTable Labelled(CellTable table, int index, Reading notes)
    {
        Column column = table.Columns[index];
        if (column == label && isFull)
        {
            return table;
        }

        // A row of only delimiters has no label in any case.
        bool HasLabel(int row) => keepsGaps ? table.Columns.Any(other => !other.Bytes(row).IsEmpty) : !IsGap(column, column[row]);
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(HasLabel)];
        if (rows.Length < table.Count)
        {
            int line = table.Lines[rows.TakeWhile((row, k) => row == k).Count()];
            notes.Note($"Left out {Reading.Counted(table.Count - rows.Length, "row")} without a label, first on {notes.At(line)}.");
        }

        return rows.Length == table.Count ? table : rows.Length > 0 ? table.Subset(rows) : throw notes.Error($"{subject} has no values.");
    }
}
