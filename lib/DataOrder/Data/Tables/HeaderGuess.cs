namespace DataOrder;

/// <summary>Decides whether a table's first row names the columns, and refuses to decide where the evidence conflicts.</summary>
internal static class HeaderGuess
{
    private const int SampleRows = 200;

    public static bool HasHeader(Table table, Reading reading)
    {
        string? asked = reading.Options.Label?.Trim();
        Column? named = table.Columns.FirstOrDefault(column => column[0].Equals(asked, StringComparison.OrdinalIgnoreCase) && IsWord(column[0]));
        Column label = named ?? (asked is null ? null : table.At(asked)) ?? table.Columns[^1];
        string[] labels = [.. label.Distinct(from: 1).Where(text => !TableCell.IsMissing(text))];
        bool labelRecurs = labels.Contains(label[0].ToString(), StringComparer.OrdinalIgnoreCase);
        if (named is not null && !labelRecurs)
        {
            return true;
        }

        Column[] numeric = [.. table.Columns.Where(HoldsNumbers)];
        Column? underWord = numeric.FirstOrDefault(column => IsWord(column[0]));
        double[] numbers = [.. table.Columns.Select(column => TableCell.Of(column[0])).Where(cell => cell.IsNumber).Select(cell => cell.WithPoint)];
        if (numbers.Length == 0)
        {
            return underWord is not null || table.Count == 1 || (!labelRecurs && (labels.Length > 1 || Repeats(table) ? labels.Length > 1 : throw Unsure(table, reading, "")));
        }

        // Columns may be numbered, as by pandas, or stand for years.
        bool numbered = numbers.Length > 1 && numbers.Index().All(number => number.Item == numbers[0] + number.Index) && double.IsInteger(numbers[0]);
        if (underWord is null)
        {
            return numbered && numbers[0] is 0 or > 1000 && !labelRecurs && labels.Length == 2 && table.Count > 4;
        }

        return (numbered && !labelRecurs) || (numeric.All(column => !TableCell.Of(column[0]).IsNumber) && !labelRecurs)
            ? true
            : throw Unsure(table, reading, $" It has numbers, but also {Reading.Quote(underWord[0])} above the numbers of column {underWord.Position}.");
    }

    private static bool IsWord(ReadOnlySpan<char> text) => !TableCell.IsMissingNumber(text) && !TableCell.Of(text).IsNumber;

    /// <summary>Whether most cells below the first are numbers.</summary>
    private static bool HoldsNumbers(Column column) =>
        Enumerable.Range(1, Math.Min(column.Count - 1, SampleRows)).Sum(row => IsWord(column[row]) ? -1 : TableCell.Of(column[row]).IsNumber ? 1 : 0) > 0;

    private static bool Repeats(Table table) => table.Columns.Any(column => column.Distinct(from: 1).Contains(column[0].ToString()));

    private static InvalidDataException Unsure(Table table, Reading reading, string why) => reading.Error(
        table.Lines[0],
        $"this line may be a header or a row of data.{why} Say which with {reading.Option("header", true)} or {reading.Option("header", false)}.");
}
