using System.Net;

namespace DataOrder;

/// <summary>Fetches a file so that it appears under its name only when it is whole and verified.</summary>
internal sealed record Downloader
{
    /// <summary>How long a server may stay silent, before its answer or in the middle of it.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The pause before the second round of attempts; it doubles with each round.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(1);

    public int Rounds { get; init; } = 3;

    public long MaxBytes { get; init; } = Limits.Bytes;

    /// <summary>Null for the front end's.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Tries each source in turn, in several rounds, and throws <see cref="IOException"/> with each one's fault if none serves.</summary>
    public void Fetch(IReadOnlyList<Uri> sources, string target, Action<string> verify)
    {
        string name = Path.GetFileName(target);
        string partial = $"{target}.{Guid.NewGuid():N}.partial";
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target)) ?? ".");
        using var job = new Job($"download of {name}", Meter.Steps, Progress, Cancellation);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = !sources.All(source => source.IsLoopback) }) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("DataOrder");
        var meter = new Meter(job);
        Dictionary<Uri, string> faults = [];
        List<Uri> hopeful = [.. sources];
        for (int round = 0; round < Rounds && hopeful.Count > 0; round++)
        {
            job.Cancellation.WaitHandle.WaitOne(round == 0 ? TimeSpan.Zero : Pause * (1 << (round - 1)));
            foreach (Uri source in hopeful.ToArray())
            {
                try
                {
                    // Task.Run keeps the continuations off the synchronization context of a caller that we block.
                    Task.Run(() => Copy(client, source, partial, meter, job.Cancellation)).GetAwaiter().GetResult();
                    verify(partial);
                    File.Move(partial, target, overwrite: true);
                    meter.Reach(1);
                    return;
                }
                catch (Exception fault) when (fault is HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    faults[source] = Describe(fault).Replace(partial, name, StringComparison.Ordinal);
                    if (IsFinal(fault))
                    {
                        hopeful.Remove(source);
                    }
                }
                finally
                {
                    File.Delete(partial);
                }
            }
        }

        IEnumerable<string> lines = faults.Select(fault => $"  {fault.Key.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped)}: {fault.Value}");
        throw new IOException(string.Join(
            Environment.NewLine,
            [$"Could not download {name}, and nothing was cached.", .. lines, "Try again later, or fetch the file yourself and put it in the folder that DATAORDER_DATA names."]));
    }

    private static bool IsFinal(Exception fault) =>
        fault is HttpRequestException { StatusCode: < HttpStatusCode.InternalServerError and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests) };

    private string Describe(Exception fault) => fault switch
    {
        OperationCanceledException => FormattableString.Invariant($"the server was silent for {Patience.TotalSeconds} s."),
        HttpRequestException { StatusCode: { } status } => $"the server answered {(int)status} ({status}).",
        HttpIOException => "the connection ended before the file did.",
        InvalidDataException => $"the server sent something else. {fault.Message}",
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => fault.GetBaseException().Message,
        _ => fault.Message,
    };

    private async Task Copy(HttpClient client, Uri source, string path, Meter meter, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(Patience);
        using HttpResponseMessage response = await client.GetAsync(source, HttpCompletionOption.ResponseHeadersRead, silence.Token);
        response.EnsureSuccessStatusCode();
        long? length = response.Content.Headers.ContentLength;
        using Stream body = await response.Content.ReadAsStreamAsync(silence.Token);
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = await body.ReadAsync(buffer, silence.Token)) > 0;)
        {
            if ((length ?? file.Position + read) > MaxBytes)
            {
                throw new InvalidDataException(FormattableString.Invariant($"It is larger than {MaxBytes:N0} bytes."));
            }

            file.Write(buffer, 0, read);
            meter.Reach(length > 0 ? (double)file.Position / length.Value : 0);
            silence.CancelAfter(Patience);
        }

        file.Flush(flushToDisk: true);
    }

    /// <summary>Shows the part of the file that has arrived, which falls back when an attempt fails.</summary>
    private sealed class Meter(Job job)
    {
        public const int Steps = 10_000;

        private long shown;

        public void Reach(double fraction)
        {
            long steps = (long)(fraction * Steps);
            job.Advance(steps - shown);
            shown = steps;
        }
    }
}
