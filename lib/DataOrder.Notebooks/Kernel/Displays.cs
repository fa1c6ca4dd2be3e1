using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace DataOrder.Notebooks;

/// <summary>How the kernel shows the library's values.</summary>
internal static class Displays
{
    private const string Html = "text/html", Plain = "text/plain", FigureJson = "application/vnd.plotly.v1+json";
    private const string Undrawn = "To draw this figure, run the notebook's first cell.";

    // It mentions Plotly.NET's types, which load only once Setup has seen to FSharp.Core.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Register()
    {
        ShowFigures<Figure>(PlotlyJson.Of, figure => figure.ToString());
        ShowFigures<GenericChart>(chart => JsonNode.Parse(GenericChart.toFigureJson(chart)) ?? new JsonObject(), _ => "A Plotly.NET chart.");
        Show<DataFrame>((Html, TableView.Html), (Plain, TableView.Plain));
        Show<Claim>((Html, claim => claim.ToHtml()), (Plain, claim => claim.ToString()), (Own("claim"), claim => claim.ToJson().ToJsonString()));
        Show<Exercise>((Html, check => check.ToHtml()), (Plain, check => check.ToString()), (Own("check"), check => check.ToJson().ToJsonString()));
        Show<ProgressBar>((Html, bar => bar.ToHtml()), (Own("progress"), bar => bar.ToJson().ToJsonString()));

        // The kernel would list every property of these, with all the data behind it.
        Type[] library = [.. typeof(Sgd).Assembly.GetExportedTypes().Where(type => !type.IsEnum && type.GetMethod(nameof(ToString), [])?.DeclaringType?.Assembly == type.Assembly)];
        foreach (Type type in library)
        {
            Formatter.Register(type, (value, writer) => writer.Write(value), Plain);
            Formatter.Register(type, (value, writer) => writer.Write($"<pre class=\"tex2jax_ignore mathjax_ignore\">{Text.Html(value.ToString())}</pre>"), Html);
            Formatter.SetPreferredMimeTypesFor(type, Plain);
        }
    }

    private static string Own(string name) => $"application/vnd.dataorder.{name}+json";

    /// <summary>The kernel hands Jupyter JSON as a quoted string, which a front end with a Plotly renderer would pick and fail on. So Jupyter gets HTML alone.</summary>
    private static void ShowFigures<T>(Func<T, JsonNode> json, Func<T, string> describe)
    {
        (string, Func<T, string>) html = (Html, figure => PlotlyScript.Fragment(json(figure), $"{describe(figure)} {Undrawn}"));
        Show<T>(Setup.InJupyter ? [html, (Plain, describe)] : [(FigureJson, figure => json(figure).ToJsonString()), html, (Plain, describe)]);
    }

    private static void Show<T>(params (string Mime, Func<T, string> Format)[] views)
    {
        foreach ((string mime, Func<T, string> format) in views)
        {
            Formatter.Register<T>((value, writer) => writer.Write(format(value)), mime);
        }

        Formatter.SetPreferredMimeTypesFor(typeof(T), [.. views.Select(view => view.Mime)]);
    }
}
