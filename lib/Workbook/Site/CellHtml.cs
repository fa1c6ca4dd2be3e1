using System.Text.Json.Nodes;

namespace DataOrder.Workbook;

/// <summary>One cell and its outputs as a part of a page.</summary>
internal static class CellHtml
{
    private static readonly string[] Tags = ["parameters", "exercise", "stub", "check", "solution"];

    public static string Render(Cell cell, Prose prose)
    {
        string tags = string.Concat(Tags.Where(cell.Has).Select(tag => " " + tag));
        return cell.IsCode
            ? FormattableString.Invariant($"<div class=\"code{tags}\" id=\"cell-{cell.Number}\">{Highlighter.ToHtml(cell.Source)}</div>\n")
                + string.Join('\n', cell.Outputs.Select(output => Output(output, prose)))
            : $"<div class=\"text{tags}\">\n{prose.ToHtml(cell.Source)}</div>";
    }

    public static string Output(JsonObject output, Prose prose)
    {
        JsonNode data = output["data"] ?? new JsonObject();
        string plain = Html.Escape(Cell.Text(output["text"] ?? data[Mime.Text]).TrimEnd());
        return output switch
        {
            _ when output["traceback"] is JsonArray lines => $"<pre class=\"output error\">{Html.Escape(string.Join('\n', lines.Select(line => (string?)line)))}</pre>",

            // The default encoder writes < as \u003C, so no text in a figure can close the script element.
            _ when data[Mime.Figure] is { } figure =>
                $"<figure><div class=\"plot\" role=\"group\" aria-label=\"{plain}\"></div><script type=\"application/json\">{figure.ToJsonString()}</script><noscript>{plain}</noscript></figure>",
            _ when data[Mime.Html] is { } html => $"<div class=\"output{(data[Mime.Claim] is null ? "" : " claim")}\">{Cell.Text(html)}</div>",
            _ when data["text/markdown"] is { } markdown => $"<div class=\"text\">{prose.ToHtml(Cell.Text(markdown))}</div>",
            _ when data[Mime.Png] is { } png => $"<figure><img alt=\"{plain}\" src=\"data:image/png;base64,{Html.Escape(Cell.Text(png))}\"></figure>",
            _ => $"<pre class=\"output\">{plain}</pre>",
        };
    }
}
