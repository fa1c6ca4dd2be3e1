using System.Diagnostics;

namespace DataOrder.Benchmarks;

/// <summary>
/// A step of each network beside PyTorch, from the same weights on the same images and indices. Both sides time the steps alone,
/// and must arrive at the same loss. The time does not depend on the pixels, so the stand-in serves as well as the real sets.
/// </summary>
internal static class NetworkBenchmarks
{
    private const double StepSize = 0.01;

    public static IEnumerable<Row> Steps()
    {
        yield return Compare("A step of the small network, batch 1", new SmallConvNet(ImageSets.Load("mnist", count: 500)), batchSize: 1, runs: 101, tolerance: 1e-3, target: 8);

        // One step, because rounding grows fast: after three, PyTorch's two memory layouts are 3% apart in the loss.
        yield return Compare("A step of ResNet-18, batch 256", new ResNet18(ImageSets.Load("cifar10", count: 256)), batchSize: 256, runs: 9, tolerance: 1e-2, target: 1.5);

        using var process = Process.GetCurrentProcess();
        double peak = process.PeakWorkingSet64 / 1e9;
        yield return new("Peak memory of the process, after those runs", $"{peak:0.00} GB", Target: $"under 3 GB, {Row.Met(peak < 3)}");
    }

    private static Row Compare(string work, Network f, int batchSize, int runs, double tolerance, double target)
    {
        Run Train() => Sgd.Run(f, Order.RandomReshuffle, StepSize, epochs: 1, batchSize);
        Run first = Train();
        double Ours() => Enumerable.Range(0, runs).Select(_ => Train().TrainingTime.TotalSeconds).Order().ElementAt(runs / 2);

        IEnumerable<int> all = Enumerable.Range(0, f.Count);
        using RawFile start = RawFile.Of(f.Start), pixels = RawFile.Of(all.SelectMany(i => f.Images.Pixels(i).ToArray())), labels = RawFile.Of(all.Select(f.Images.Label));
        using RawFile indices = RawFile.Of(Order.RandomReshuffle.Indices(f.Count).Take(f.Count));
        Peer Other() => Peer.Run("networks.py", f.GetType().Name, start, pixels, labels, indices, batchSize, StepSize).Agreeing(first.Losses, tolerance);
        return Race.Of(work, Ours, Other, target, first.StepsTaken);
    }
}
