using System.Diagnostics;

namespace DataOrder;

/// <summary>The progress and the cancellation of one long job. Any thread may advance it.</summary>
internal sealed class Job : IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    private readonly string name;
    private readonly double total;
    private readonly IProgress<ProgressReport>? progress;
    private readonly IDisposable? borrowed;
    private readonly CancellationTokenSource stop;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private TimeSpan reported;
    private long done;

    public Job(string name, double total, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        this.name = name;
        this.total = total;
        this.progress = progress ?? Ambient.Progress();
        borrowed = progress is null ? this.progress as IDisposable : null;
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Ambient.Cancellation());
    }

    public CancellationToken Cancellation => stop.Token;

    public void Cancel() => stop.Cancel();

    public void Advance(long work)
    {
        if (progress is null)
        {
            return;
        }

        lock (gate)
        {
            done += work;
            TimeSpan now = clock.Elapsed;
            if (done > 0 && now - reported >= ReportInterval)
            {
                reported = now;
                double fraction = Math.Min(1, done / total);
                double secondsLeft = Math.Min(now.TotalSeconds * (1 - fraction) / fraction, 1e9);
                progress.Report(new(name, fraction, TimeSpan.FromSeconds(secondsLeft)));
            }
        }
    }

    public void Dispose()
    {
        progress?.Report(new(name, total > 0 ? Math.Min(1, done / total) : 1, TimeSpan.Zero));
        borrowed?.Dispose();
        stop.Dispose();
    }
}
