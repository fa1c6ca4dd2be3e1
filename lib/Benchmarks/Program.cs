using System.Globalization;
using System.Runtime.InteropServices;
using DataOrder;
using DataOrder.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Dictionary<string, Func<IEnumerable<Row>>> groups = new()
{
    ["networks"] = NetworkBenchmarks.Steps,
    ["run"] = ConvexBenchmarks.OneRun,
    ["sweep"] = SweepBenchmarks.PlainSgd,
    ["optimizers"] = SweepBenchmarks.Optimizers,
    ["one-hot"] = ConvexBenchmarks.OneHotRows,
    ["balanced"] = ConvexBenchmarks.BalancedOrders,
    ["own"] = OwnPartBenchmarks.Costs,
    ["quadratic"] = ConvexBenchmarks.QuadraticStep,
    ["read"] = ConvexBenchmarks.Reading,
    ["kernel"] = KernelBenchmarks.Cells,
    ["table"] = ReadingBenchmarks.Table,
    ["files"] = ReadingBenchmarks.Growth,
    ["size"] = SizeBenchmarks.All,
    ["limits"] = LimitBenchmarks.Limits,
    ["growth"] = LimitBenchmarks.Growth,
    ["release"] = ReleaseBenchmarks.Convex,
    ["release-networks"] = ReleaseBenchmarks.Networks,
};

// The table "Beside the peers" of docs/performance.md.
string[] peers = ["sweep", "optimizers", "run", "quadratic", "read", "table", "networks"];

if (args is [ReadingBenchmarks.ReadFlag, string file, string readings])
{
    Console.WriteLine(ReadingBenchmarks.Read(file, int.Parse(readings, CultureInfo.InvariantCulture)));
    return 0;
}

if (args is [SizeBenchmarks.OnceFlag, string work, string path])
{
    Console.WriteLine(SizeBenchmarks.Once(work, path));
    return 0;
}

if (args.Select(SizeBenchmarks.SizeIn).OfType<int>().ToArray() is [_, ..] sizes)
{
    (SizeBenchmarks.Megabytes, args) = (sizes, Array.FindAll(args, argument => SizeBenchmarks.SizeIn(argument) is null));
}

Race.OnlyChecks = args.Contains("--check");
string[] chosen = [.. args.Except(["--check"]).SelectMany(name => name == "peers" ? peers : [name])];
if (chosen.Except(groups.Keys).Any())
{
    Console.Error.WriteLine("Usage: dotnet run --project lib/Benchmarks [-- GROUP… [--check] [200MB…]]");
    Console.Error.WriteLine($"The groups are peers, {string.Join(", ", groups.Keys)}, but got {string.Join(' ', args)}.");
    return 2;
}

Console.Write($"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.ProcessArchitecture}, ");
Console.WriteLine($"{Environment.ProcessorCount} cores, {64 * Simd.Width}-bit vectors\n");
Console.WriteLine(Row.Header);
int status = 0;
IEnumerable<string> all = groups.Keys.Where(name => Release.IsGiven || !name.StartsWith("release", StringComparison.Ordinal));
foreach (string name in chosen.Length > 0 ? chosen : all)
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
