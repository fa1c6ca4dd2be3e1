using System.Text;

namespace DataOrder.Benchmarks;

/// <summary>The convex path beside scikit-learn, Numba and NumPy. Our side is always the public call, set-up included.</summary>
internal static class ConvexBenchmarks
{
    private const string Script = "convex.py";

    public static string A9a =>
        Path.Combine(Environment.GetEnvironmentVariable("DATAORDER_DATA") ?? ".", "a9a") is var path && File.Exists(path)
            ? path
            : throw new BenchmarkException("The real a9a is needed. Set DATAORDER_DATA to the folder that holds it.");

    public static IEnumerable<Row> OneRun()
    {
        yield return Step("A step on a9a, reshuffled, one thread", A9a, Order.RandomReshuffle, "sklearn_run", 2.5);
        yield return Step("A step on a9a, stored order, one thread", A9a, Order.Incremental, "numba_run", 1);

        // Every value of a9a is 1, which spares us reading them, but not the peers.
        using RawFile halved = RawFile.Of(Encoding.UTF8.GetBytes(File.ReadAllText(A9a).Replace(":1", ":0.5", StringComparison.Ordinal)));
        yield return Step("The same with values of 0.5, which must be read", halved.ToString(), Order.Incremental, "numba_run", null);
    }

    public static IEnumerable<Row> Sweep()
    {
        const int Epochs = 10, Seeds = 4;
        Order[] orders = [Order.WithReplacement, Order.SingleShuffle, Order.RandomReshuffle];
        double[] stepSizes = [0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005];
        var f = new LogisticRegression(Dataset.Read(A9a));
        Sweep Train() => Sgd.Sweep(f, orders, stepSizes, Epochs, Seeds);

        // The peers get our indices for nothing, so that every gradient norm of every run can be compared.
        using RawFile indices = RawFile.Of(from order in orders from seed in Enumerable.Range(0, Seeds) from i in order.Indices(f.Count, seed).Take(Epochs * f.Count) select i);
        double[] norms = [.. Train().Runs.OrderBy(run => (Array.FindIndex(orders, order => order.Name == run.OrderName), run.Seed)).SelectMany(run => run.GradientNorms)];
        foreach ((string task, double target) in new[] { ("sklearn_sweep", 10.0), ("numba_sweep", 3.0) })
        {
            Peer Other() => Peer.Run(Script, task, A9a, indices, string.Join(',', stepSizes), Epochs).Agreeing(norms);
            yield return Race.Of($"A sweep on a9a: 96 runs of {Epochs} epochs, with gradient norms", () => Timing.Of(Train), Other, target);
        }
    }

    public static IEnumerable<Row> QuadraticStep()
    {
        const int Epochs = 1000;
        const double StepSize = 0.05;
        var f = Quadratic.Random(dimension: 100, count: 50);
        Run Train() => Sgd.Run(f, Order.RandomReshuffle, StepSize, Epochs, recordEvery: int.MaxValue);
        using RawFile problem = RawFile.Of([.. f.Curvatures, .. f.Optimum, .. f.Noise]);
        using RawFile indices = RawFile.Of(Order.RandomReshuffle.Indices(f.Count).Take(Epochs * f.Count));
        foreach (string form in new[] { "dense", "diagonal" })
        {
            Peer Other() => Peer.Run(Script, "numpy_quadratic", problem, indices, f.Dimension, StepSize, form).Agreeing([Train().GradientNorms[^1]]);
            yield return Race.Of("A step on the quadratic, d = 100", () => Timing.Of(Train), Other, form == "dense" ? 100 : null, Epochs * f.Count);
        }
    }

    public static IEnumerable<Row> Reading()
    {
        Dataset data = Dataset.Read(A9a);
        double[] summary = [data.Count, data.Dimension, data.Labels.Sum(), data.Values.Zip(data.Columns, (value, column) => value * column).Sum()];
        yield return Race.Of("Reading a9a", () => Timing.Of(() => Dataset.Read(A9a)), () => Peer.Run(Script, "sklearn_read", A9a).Agreeing(summary), 5);
    }

    private static Row Step(string work, string path, Order order, string task, double? target)
    {
        const int Epochs = 40;
        const double StepSize = 0.01;
        var f = new LogisticRegression(Dataset.Read(path));
        Run Train(Order by) => Sgd.Run(f, by, StepSize, Epochs, recordEvery: int.MaxValue);

        // scikit-learn shuffles with its own generator, so the results are compared with shuffling off.
        double[] inStoredOrder = [Train(Order.Incremental).GradientNorms[^1]];
        return Race.Of(work, () => Timing.Of(() => Train(order)), () => Peer.Run(Script, task, path, StepSize, Epochs).Agreeing(inStoredOrder), target, Epochs * f.Count);
    }
}
