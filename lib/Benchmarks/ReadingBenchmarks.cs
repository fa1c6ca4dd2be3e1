using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace DataOrder.Benchmarks;

/// <summary>The time and the memory of reading files.</summary>
internal static class ReadingBenchmarks
{
    /// <summary>Makes this program read a file so many times, and report on the last.</summary>
    public const string ReadFlag = "--read";

    /// <summary>Each side reads the file in a new process. Our first reading includes compiling the reader.</summary>
    public static IEnumerable<Row> Table()
    {
        foreach ((string format, string digits) in new[] { ("0.####", "4 decimals"), ("R", "all digits") })
        {
            using RawFile file = NumericTable(rows: 200_000, columns: 20, format);
            long size = new FileInfo(file.ToString()).Length;
            TimedRead ours = ReadInNewProcess(file, readings: 1);
            foreach ((string library, int readings) in new[] { ("pandas", 1), ("pandas", 2), ("polars", 1) })
            {
                string work = $"Reading 200,000 × 20 numbers with {digits}, {size / 1e6:0} MB, {(readings == 1 ? "cold" : "again")}";
                Peer Other() => Peer.Run("tables.py", library, file, readings).Agreeing(ours.Result);
                Row row = Race.Of(work, () => ReadInNewProcess(file, readings).Seconds, Other);
                yield return row with { Ours = $"{row.Ours}, allocating {ours.Bytes / (double)size:0.0} times the file" };
            }
        }
    }

    public static string Read(string path, int readings)
    {
        for (int earlier = 1; earlier < readings; earlier++)
        {
            Dataset.Read(path);
        }

        (long before, long start) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.GetTimestamp());
        Dataset data = Dataset.Read(path);
        (double seconds, long bytes) = (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - before);
        double weighted = data.Values.Zip(data.Columns, (value, column) => Math.Abs(value) * column).Sum();
        return JsonSerializer.Serialize(new TimedRead(seconds, bytes, [data.Count, data.Labels.Count(label => label > 0), weighted]));
    }

    /// <summary>From a9a to ten copies of it, in both formats.</summary>
    public static IEnumerable<Row> Growth()
    {
        Dataset a9a = Dataset.Read(RealFiles.A9a);
        IEnumerable<int> rows = Enumerable.Range(0, a9a.Count);
        (string Format, IEnumerable<string> Lines)[] forms =
        [
            ("LIBSVM", File.ReadLines(RealFiles.A9a)),
            ("a table of 124 numeric columns", rows.Select(i => string.Join(',', a9a.Row(i).Append(a9a.Labels[i])))),
            ("a table of 15 text columns", rows.Select(i => AsWords(a9a, i))),
        ];
        foreach ((string format, IEnumerable<string> lines) in forms)
        {
            byte[] once = Encoding.UTF8.GetBytes(string.Join('\n', lines) + '\n');
            foreach (int copies in new[] { 1, 10 })
            {
                using RawFile file = RawFile.Of(Enumerable.Repeat(once, copies).SelectMany(bytes => bytes));
                (double seconds, long bytes) = Measure(file.ToString(), copies * a9a.Count, copies * a9a.NonZeros);
                string work = $"Growth: reading {copies} × a9a as {format}, {copies * once.Length / 1e6:0.0} MB";
                yield return new(work, $"{Row.Time(seconds)}, {bytes / 1e6:0} MB allocated");
            }
        }
    }

    private static RawFile NumericTable(int rows, int columns, string format)
    {
        var random = new Rng(0);
        string Line(int row)
        {
            IEnumerable<string> cells = Enumerable.Range(0, columns).Select(_ => random.NextGaussian().ToString(format, null));
            return $"{string.Join(',', cells)},{random.Next(2)}";
        }

        var file = RawFile.Of<byte>([], ".csv");
        string header = string.Join(',', Enumerable.Range(0, columns).Select(k => $"x{k}").Append("y"));
        File.WriteAllLines(file.ToString(), Enumerable.Range(0, rows).Select(Line).Prepend(header));
        return file;
    }

    private static TimedRead ReadInNewProcess(RawFile file, int readings)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "Benchmarks.dll");
        var start = new ProcessStartInfo("dotnet", [program, ReadFlag, $"{file}", $"{readings}"]) { RedirectStandardOutput = true };
        using Process process = Process.Start(start) ?? throw new BenchmarkException("dotnet did not start.");
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode == 0 ? JsonSerializer.Deserialize<TimedRead>(output) : null)
            ?? throw new BenchmarkException($"Reading {file} in a new process failed.");
    }

    /// <summary>A word for each of a row's features, of which a9a has 14 at most.</summary>
    private static string AsWords(Dataset data, int row)
    {
        IEnumerable<string> words = data.Columns[data.RowStarts[row]..data.RowStarts[row + 1]].Select(column => $"kind{column}");
        return string.Join(',', words.Concat(Enumerable.Repeat("?", 14)).Take(14).Append(data.Labels[row] > 0 ? "yes" : "no"));
    }

    /// <summary>The median of five readings, since the largest take too long for BenchmarkDotNet's many.</summary>
    private static (double Seconds, long Bytes) Measure(string path, int count, int nonZeros) => Enumerable.Range(0, 5).Select(_ =>
    {
        GC.Collect();
        (long before, long start) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.GetTimestamp());
        Dataset data = Dataset.Read(path);
        return (data.Count, data.NonZeros) == (count, nonZeros)
            ? (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - before)
            : throw new BenchmarkException($"Expected {count} rows and {nonZeros} non-zeros, but read {data}.");
    }).Order().ElementAt(2);

    private sealed record TimedRead(double Seconds, long Bytes, double[] Result);
}
