using System.Diagnostics;

namespace DataOrder.Benchmarks;

/// <summary>The time and the peak memory of auditing and of shuffling large files. Each is done once, in a new process.</summary>
internal static class SizeBenchmarks
{
    /// <summary>Makes this program audit or shuffle one file, and report on it.</summary>
    public const string OnceFlag = "--size-once";

    /// <summary>The sizes of the tables. An argument such as 200MB replaces them.</summary>
    public static int[] Megabytes { get; set; } = [1000, 10_000];

    public static IEnumerable<Row> All()
    {
        using (RawFile texts = Texts(count: 10_000, classes: 77))
        {
            yield return new("Auditing 10,000 short texts, sorted into 77 classes", InNewProcess("audit", texts));
        }

        foreach (int size in Megabytes)
        {
            using RawFile table = SortedTable(size * 1_000_000L);
            yield return new($"Auditing a sorted table of 20 numbers and a label, {size:N0} MB", InNewProcess("audit", table));
            yield return new("Auditing it through a shuffle buffer of 1,000 rows", InNewProcess("buffered audit", table));
            yield return new("Shuffling it into a new file", InNewProcess("shuffle", table));
        }
    }

    /// <summary>The number of megabytes in an argument such as 200MB; null for any other.</summary>
    public static int? SizeIn(string argument) =>
        argument.EndsWith("MB", StringComparison.Ordinal) && int.TryParse(argument[..^2], out int size) && size > 0 ? size : null;

    public static string Once(string work, string path)
    {
        long start = Stopwatch.GetTimestamp();
        var progress = new StageProgress();
        using var copy = new RawFile(".csv");
        if (work == "shuffle")
        {
            Reordering.OfFiles([path], progress: progress).Save(copy.ToString());
        }

        Order? loader = work == "buffered audit" ? Order.ShuffleBuffer(1000) : null;
        bool isRight = work == "shuffle"
            ? new FileInfo(copy.ToString()).Length == new FileInfo(path).Length
            : Audit.OfFiles([path], order: loader, progress: progress).Verdict == AuditVerdict.Hurts;
        using var process = Process.GetCurrentProcess();
        (double seconds, double busy) = (Stopwatch.GetElapsedTime(start).TotalSeconds, process.TotalProcessorTime.TotalSeconds);
        return isRight
            ? $"{seconds:0.0} s, {busy:0.0} s of processor time, {process.PeakWorkingSet64 / 1e6:N0} MB at the peak"
            : throw new BenchmarkException($"The {work} of {path} gave a wrong result.");
    }

    private static string InNewProcess(string work, RawFile file)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "Benchmarks.dll");
        var start = new ProcessStartInfo("dotnet", [program, OnceFlag, work, file.ToString()]) { RedirectStandardOutput = true };
        using Process process = Process.Start(start) ?? throw new BenchmarkException("dotnet did not start.");
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Trim() : throw new BenchmarkException($"The {work} of {file} failed.");
    }

    /// <summary>
    /// Normal numbers with four decimals, drawn from a stock so that writing is quick. The first tells a little of the label.
    /// </summary>
    private static RawFile SortedTable(long bytes)
    {
        var random = new Rng(0);
        string[] Stock(double mean) => [.. Enumerable.Range(0, 1 << 16).Select(_ => $"{mean + random.NextGaussian():0.0000},")];
        (string[] plain, string[] raised) = (Stock(0), Stock(1));
        var file = new RawFile(".csv");
        using var writer = new StreamWriter(file.ToString(), append: false, System.Text.Encoding.ASCII, bufferSize: 1 << 20);
        writer.Write(string.Concat(Enumerable.Range(0, 20).Select(k => $"x{k},")) + "y\n");
        for (long written = 0; written < bytes; written += 2)
        {
            bool isPositive = 2 * written > bytes;
            for (int k = 0; k < 20; k++)
            {
                string cell = (k == 0 && isPositive ? raised : plain)[random.Next(plain.Length)];
                writer.Write(cell);
                written += cell.Length;
            }

            writer.Write(isPositive ? "1\n" : "0\n");
        }

        return file;
    }

    /// <summary>
    /// Twelve of 2,500 words each, as in a set of customers' questions: nine by Zipf's law, and three that suit the class.
    /// </summary>
    private static RawFile Texts(int count, int classes)
    {
        var random = new Rng(0);
        int Word(int kind, int place) => place < 9 ? (int)Math.Pow(2500, random.NextDouble()) : 100 + (25 * kind) + random.Next(60);
        string Line(int kind) => string.Join(' ', Enumerable.Range(0, 12).Select(k => $"w{Word(kind, k)}")) + $",c{kind}";
        var file = new RawFile(".csv");
        File.WriteAllLines(file.ToString(), Enumerable.Range(0, count).Select(row => Line(row * classes / count)).Prepend("text,label"));
        return file;
    }

    /// <summary>Shows the stage on a terminal.</summary>
    private sealed class StageProgress : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) =>
            Console.Error.Write(
                Console.IsErrorRedirected ? "" : $"\r{(value.Fraction < 1 ? $"{value.Job} {value.Fraction:P0}" : ""),-70}\r");
    }
}
