using Microsoft.Data.Analysis;

namespace DataOrder.Notebooks;

/// <summary>The first rows of a data frame, as a table that needs no script.</summary>
internal static class TableView
{
    private const int MostRows = 25;

    public static string Html(DataFrame table)
    {
        string Row(string[] cells, string tag) => "<tr>" + string.Concat(cells.Select((cell, k) =>
            $"<{tag} style=\"text-align:{(table.Columns[k].DataType == typeof(string) ? "left" : "right")}\">{Text.Html(cell)}</{tag}>")) + "</tr>";
        string[][] lines = Lines(table);
        return $"<table class=\"tex2jax_ignore mathjax_ignore\"><thead>{Row(lines[0], "th")}</thead><tbody>{string.Concat(lines[1..].Select(line => Row(line, "td")))}</tbody></table>{Rest(table)}";
    }

    public static string Plain(DataFrame table) => string.Join('\n', Lines(table).Select(line => string.Join(" | ", line)).Append(Rest(table))).TrimEnd();

    private static string[][] Lines(DataFrame table) =>
        [[.. table.Columns.Select(column => column.Name)], .. table.Rows.Take(MostRows).Select(row => row.Select(cell => Text.Of(cell)).ToArray())];

    private static string Rest(DataFrame table) => table.Rows.Count > MostRows ? $"The first {MostRows} of {Text.Of(table.Rows.Count)} rows." : "";
}
