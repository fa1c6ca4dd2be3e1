using System.Globalization;
using System.Runtime.InteropServices;
using DataOrder;
using DataOrder.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Dictionary<string, Func<IEnumerable<Row>>> groups = new()
{
    // First, so that its peak memory is its own.
    ["networks"] = NetworkBenchmarks.Steps,
    ["run"] = ConvexBenchmarks.OneRun,
    ["sweep"] = ConvexBenchmarks.Sweep,
    ["quadratic"] = ConvexBenchmarks.QuadraticStep,
    ["read"] = ConvexBenchmarks.Reading,
    ["kernel"] = KernelBenchmarks.Cells,
    ["files"] = ReadingBenchmarks.Growth,
    ["limits"] = LimitBenchmarks.Limits,
    ["growth"] = LimitBenchmarks.Growth,
};

if (args.Except(groups.Keys).Any())
{
    Console.Error.WriteLine($"Usage: dotnet run --project lib/Benchmarks [-- GROUP…]\nThe groups are {string.Join(", ", groups.Keys)}, but got {string.Join(' ', args)}.");
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} cores, {64 * Simd.Width}-bit vectors\n");
Console.WriteLine(Row.Header);
int status = 0;
foreach (string name in args.Length > 0 ? args : [.. groups.Keys])
{
    try
    {
        foreach (Row row in groups[name]())
        {
            Console.WriteLine(row);
        }
    }
    catch (BenchmarkException error)
    {
        Console.Error.WriteLine($"error in {name}: {error.Message}");
        status = 1;
    }
}

return status;
