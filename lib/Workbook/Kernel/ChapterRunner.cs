using System.Diagnostics;
using System.Text.Json.Nodes;

namespace DataOrder.Workbook;

/// <summary>Runs chapters, each in a fresh kernel, and tells the console how they go.</summary>
internal sealed class ChapterRunner(Checkout checkout, bool download, TextWriter output)
{
    /// <summary>Fills in the outputs up to the first cell that fails. Returns what went wrong there, or null.</summary>
    public async Task<string?> RunAsync(Chapter chapter, Notebook notebook, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        using var status = new StatusLine(output);
        status.Show($"{chapter.Name}  starting the kernel");
        Dictionary<string, string?> variables = [];
        if (download)
        {
            variables["DATAORDER_DOWNLOAD"] = "1";
        }

        // The kernel works in another folder than the user.
        foreach (string name in (string[])["DATAORDER_DATA", "DATAORDER_CACHE"])
        {
            if (Environment.GetEnvironmentVariable(name) is { Length: > 0 } folder)
            {
                variables[name] = Path.GetFullPath(folder);
            }
        }

        using KernelProcess kernel = await KernelProcess.StartAsync(checkout.Notebooks, variables, cancellation);
        (int count, int total) = (0, notebook.Cells.Count);
        foreach (Cell cell in notebook.CodeCells)
        {
            string place = FormattableString.Invariant($"{chapter.Name}  cell {cell.Number} of {total}");
            status.Show(place);
            CellResult result = await kernel.RunAsync(cell.Source, report => status.Show($"{place}  {Describe(report)}"), cancellation);
            cell.SetOutputs(cell.IsSetup && result.Error is null ? [] : result.Outputs, ++count);
            if (result.Error is not null)
            {
                status.End(FormattableString.Invariant($"{chapter.Name}  FAILED in cell {cell.Number}"));
                return FormattableString.Invariant($"Chapter {chapter.Name} failed in cell {cell.Number}:\n{Indent(cell.Source, "  | ")}\n{Indent(result.Error, "  ")}");
            }
        }

        IEnumerable<string> verdicts = notebook.Displays(Mime.Claim).CountBy(claim => (string?)claim["verdict"] ?? "")
            .Select(pair => FormattableString.Invariant($", {pair.Value} {pair.Key}"));
        int figures = notebook.Displays(Mime.Figure).Count();
        status.End(FormattableString.Invariant($"{chapter.Name,-24} {clock.Elapsed.TotalSeconds,4:F0} s  {figures} figure{(figures == 1 ? "" : "s")}{string.Concat(verdicts)}"));
        return null;
    }

    private static string Describe(JsonNode report) =>
        FormattableString.Invariant($"{(string?)report["job"]} {100 * (double?)report["fraction"]:F0}%")
        + ((double?)report["secondsLeft"] is double left and >= 1 ? FormattableString.Invariant($", {(left < 120 ? left : left / 60):F0} {(left < 120 ? "s" : "min")} left") : "");

    private static string Indent(string text, string margin) => margin + text.Replace("\n", "\n" + margin, StringComparison.Ordinal);
}
