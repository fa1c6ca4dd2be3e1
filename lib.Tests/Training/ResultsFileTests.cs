namespace DataOrder.Tests;

public sealed class ResultsFileTests : IDisposable
{
    private static readonly Objective Problem = new Untuned(Samples.Logistic(20));
    private readonly TempFolder folder = new();

    private string Results => folder["results.json"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_stopped_sweep_continues_to_the_same_result_without_redoing_runs()
    {
        using var stop = new CancellationTokenSource();
        Sweep stopped = Make(Untuned.Cancelling(Problem, stop, afterCalls: 1500), Results, cancellation: stop.Token);
        int finished = stopped.Runs.Count(run => run.Status == RunStatus.Completed);
        Assert.False(stopped.IsComplete);
        Assert.InRange(finished, 1, 15);
        Assert.Equal(finished, Sweep.Load(Results).Runs.Count);

        int calls = 0;
        Sweep continued = Make(new Untuned(Problem, () => Interlocked.Increment(ref calls)), Results);

        // A run takes 5 epochs and 6 evaluations, and the digest one more pass.
        Assert.Equal((((16 - finished) * 11) + 1) * 20, calls);
        Assert.All([continued, Sweep.Load(Results)], sweep => Assert.Equal(Make(Problem, null).Runs.Select(run => run.Losses), sweep.Runs.Select(run => run.Losses)));
        Assert.Equal([Results], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void Other_settings_or_data_are_refused_and_the_file_is_kept()
    {
        Make(Problem, Results);
        byte[] before = File.ReadAllBytes(Results);
        Assert.Contains("epochs is 5 there and 6 here", Assert.Throws<InvalidDataException>(() => Make(Problem, Results, epochs: 6)).Message);
        Assert.Contains("objective", Assert.Throws<InvalidDataException>(() => Make(Samples.Logistic(20, seed: 1), Results)).Message);
        Assert.Equal(before, File.ReadAllBytes(Results));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "newer release")]
    [InlineData("dataorder-sweep", "other", "format")]
    [InlineData("]]}]}", "", "not a whole results file")]
    [InlineData("\"steps\":[0,", "\"steps\":[", "do not fit")]
    [InlineData("\"settings\"", "\"other\"", "settings")]
    public void A_damaged_or_foreign_file_is_refused_and_kept(string from, string to, string cause)
    {
        Make(Problem, Results);
        string damaged = File.ReadAllText(Results).Replace(from, to);
        File.WriteAllText(Results, damaged);
        string message = Assert.Throws<InvalidDataException>(() => Make(Problem, Results)).Message;
        Assert.Contains("results.json", message);
        Assert.Contains(cause, message);
        Assert.Equal(damaged, File.ReadAllText(Results));
    }

    // Never rewrite this file: it stands for those that readers have stored.
    [Fact]
    public void A_file_of_format_version_1_opens_and_continues()
    {
        File.Copy(Path.Combine(Repository.Root, "lib.Tests", "Training", "results-v1.json"), Results);
        Assert.InRange(Sweep.Load(Results).Runs.Count, 1, 15);
        Near.Equal(Make(Problem, null).Runs.SelectMany(run => run.Losses), Make(Problem, Results).Runs.SelectMany(run => run.Losses));
    }

    private static Sweep Make(Objective f, string file, int epochs = 5, CancellationToken cancellation = default) =>
        Sgd.Sweep(f, [Order.RandomReshuffle, Order.GraB], [0.1, 0.2], epochs, seeds: 4, resultsFile: file, cancellation: cancellation);
}
