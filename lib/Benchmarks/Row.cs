namespace DataOrder.Benchmarks;

/// <summary>A line of the table, in Markdown.</summary>
internal sealed record Row(string Work, string Ours, string Peer = "", string Ratio = "", string Target = "")
{
    public const string Header = "| Work | DataOrder | Peer | Ratio | Target |\n|---|---|---|---|---|";

    public static string Met(bool met) => met ? "met" : "missed";

    public static string Time(double seconds) =>
        seconds < 1e-6 ? $"{seconds * 1e9:0.0} ns" : seconds < 1e-3 ? $"{seconds * 1e6:0.0} µs" : seconds < 1 ? $"{seconds * 1e3:0.0} ms" : $"{seconds:0.00} s";

    public override string ToString() => $"| {Work} | {Ours} | {Peer} | {Ratio} | {Target} |";
}

/// <summary>A benchmark cannot run, or its two sides disagree.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
