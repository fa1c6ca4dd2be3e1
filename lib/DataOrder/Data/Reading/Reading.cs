using System.Globalization;
using System.Text.Json;

namespace DataOrder;

/// <summary>One reading of one file: its options, and the wording of what the reader is told about it.</summary>
internal sealed class Reading(string file, ReadOptions options)
{
    private readonly List<string> notes = [];

    public ReadOptions Options => options;

    public IReadOnlyList<string> Notes => notes.AsReadOnly();

    /// <summary>Text from the file, in quotes, short, and without characters that would steer a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 60;
        string shown = text.Length > Longest ? string.Concat(text[..(char.IsLowSurrogate(text[Longest]) ? Longest - 1 : Longest)], "…") : text.ToString();
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? '·' : c))}\"";
    }

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 10)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? FormattableString.Invariant($" and {all.Length - most:N0} more") : "");
    }

    public static string Counted(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Columns(IReadOnlyCollection<string> titles) => $"{(titles.Count == 1 ? "column" : "columns")} {List(titles)}";

    public void Note(FormattableString note) => notes.Add(FormattableString.Invariant(note));

    public InvalidDataException Error(FormattableString cause) => new($"{file}: {FormattableString.Invariant(cause)}");

    public InvalidDataException Error(int line, FormattableString cause) => new(FormattableString.Invariant($"{file}, line {line}: {FormattableString.Invariant(cause)}"));

    /// <summary>An option as the reader would type it: <c>decimalMark: ','</c> or <c>--decimal-mark ","</c>.</summary>
    public string Option(string name, object value)
    {
        string text = value switch
        {
            string word => Quote(word),
            string[] words => options.AsFlags ? Quote(words[0]) : $"[{Quote(words[0])}]",
            '\t' => options.AsFlags ? "tab" : @"'\t'",
            char mark => options.AsFlags ? $"\"{mark}\"" : $"'{mark}'",
            bool truth => truth ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
        return !options.AsFlags ? $"{name}: {text}" : value is bool on ? Option(on ? name : $"no-{name}") : $"{Option(name)} {text}";
    }

    public string Option(string name) => options.AsFlags ? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(name)}" : name;
}
