using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace DataOrder.Notebooks;

/// <summary>The bar of one job in a cell. It appears only if the job takes a while, and goes when the job ends.</summary>
internal sealed class ProgressBar(KernelInvocationContext cell) : IProgress<ProgressReport>, IDisposable
{
    private readonly Lock gate = new();
    private DisplayedValue? shown;
    private ProgressReport latest;
    private bool ended;

    public void Report(ProgressReport value)
    {
        lock (gate)
        {
            latest = value;
            if (shown is not null)
            {
                shown.Update(this);
            }
            else if (value.Remaining != TimeSpan.Zero)
            {
                shown = cell.Display(this);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            ended = true;
            shown?.Update(this);
        }
    }

    public string ToHtml() => ended ? "<span></span>" : FormattableString.Invariant(
        $"<progress value=\"{latest.Fraction:F3}\"></progress> <span class=\"tex2jax_ignore mathjax_ignore\">{Text.Html(latest.Job)}: {100 * latest.Fraction:F0}%{Left(latest.Remaining)}</span>");

    public JsonObject ToJson() => new() { ["job"] = latest.Job, ["fraction"] = latest.Fraction, ["secondsLeft"] = latest.Remaining?.TotalSeconds };

    private static FormattableString Left(TimeSpan? remaining) => remaining switch
    {
        { TotalHours: >= 2 and double hours } => $", about {hours:F1} h left",
        { TotalMinutes: >= 2 and double minutes } => $", about {minutes:F0} min left",
        { TotalSeconds: >= 1 and double seconds } => $", about {seconds:F0} s left",
        _ => (FormattableString)$"",
    };
}
