using static DataOrder.Tests.Files;

namespace DataOrder.Tests;

public sealed class AuditTests
{
    private static Dataset Ionosphere { get; } = Datasets.Load("ionosphere", download: false);

    private static Dataset Sorted(Dataset data) => data.Subset(Enumerable.Range(0, data.Count).OrderBy(i => data.Labels[i]));

    [MirrorFact("w1a")]
    public void W1a_as_stored_is_over_twenty_times_the_random_expectation()
    {
        Audit audit = Audit.Of(Datasets.Load("w1a"));

        // The peak and σ² come from NumPy.
        Near.Equal(37314.89394, audit.Prefixes.Peak, 1e-9);
        Near.Equal(37314.89394 / (1238.0 * 1239 / 2476 * 2.565560199), audit.Prefixes.Ratio, 1e-8);
        Assert.True(audit.Prefixes.Ratio > 20);
        Assert.Equal((AuditVerdict.Hurts, 0.005), (audit.Verdict, audit.Prefixes.PValue));
    }

    [MirrorTheory("australian_scale", "australian")]
    [InlineData("australian_scale")]
    [InlineData("australian")]
    public void Australian_is_fine_scaled_or_not(string file) => Assert.Equal(AuditVerdict.Fine, Audit.Of(Dataset.Read(Path.Combine(Mirror.Folder, file))).Verdict);

    [Fact]
    public void The_prefixes_of_two_sorted_classes_follow_their_formulas()
    {
        // Each error is ±1/2, so σ² = 1/4 and a prefix of k is min(k, n − k)/2.
        const int n = 40;
        PrefixTest test = Audit.Of(Dataset.FromRows(Enumerable.Repeat<double[]>([1], n), Enumerable.Range(0, n).Select(i => i < n / 2 ? 1.0 : -1))).Prefixes;

        Near.Equal(Enumerable.Range(0, n + 1).Select(k => Math.Pow(Math.Min(k, n - k) / 2.0, 2)), test.Stored, absolute: 1e-12);
        Near.Equal(Enumerable.Range(0, n + 1).Select(k => k * (n - k) / (n - 1.0) / 4), test.Expected);
        Near.Equal(n - 1, test.Ratio);
        Assert.Equal(0.005, test.PValue);
    }

    [Fact]
    public void The_p_value_estimates_the_exact_one()
    {
        // Of the 6 ways to order + + − −, the 2 sorted ones reach the peak.
        Dataset data = Read("1 1:1\n1 1:1\n-1 1:1\n-1 1:1");

        Near.Equal(1 / 3.0, Enumerable.Range(0, 20).Average(seed => Audit.Of(data, seed: seed).Prefixes.PValue), absolute: 0.03);
    }

    [Fact]
    public void Random_orders_get_uniform_p_values_and_are_seldom_blamed()
    {
        Audit[] audits = [.. Enumerable.Range(0, 100).Select(seed => Audit.Of(Ionosphere.Sample(120, seed), seed: seed))];

        Assert.InRange(audits.Count(audit => audit.Prefixes.PValue <= 0.5), 35, 65);
        Assert.InRange(audits.Count(audit => audit.Verdict != AuditVerdict.Fine), 0, 12);
    }

    [Fact]
    public void A_sorted_file_hurts_and_the_first_buffer_that_closes_the_gap_is_named()
    {
        Audit audit = Audit.Of(Sorted(Ionosphere));
        TrainingTest training = audit.Training;

        Assert.Equal(AuditVerdict.Hurts, audit.Verdict);
        Assert.Equal([2, 4, 8, 16, 32, 64, 128, 256, 351], training.Buffers.Select(trial => trial.Size));
        Assert.All(training.Buffers.Where(trial => trial.Size <= training.SmallestBuffer), trial =>
            Assert.Equal(trial.Size == training.SmallestBuffer, trial.Error.Mean <= 1.1 * training.ShuffledError.Mean));
        Assert.StartsWith("Shuffle the file once.", audit.Cure);
    }

    [Fact]
    public void Short_runs_of_one_label_need_only_a_small_buffer()
    {
        Audit audit = Audit.Of(Dataset.FromRows(Enumerable.Repeat<double[]>([1], 4000), Enumerable.Range(0, 4000).Select(i => i % 80 < 40 ? 1.0 : -1)), stepSize: 0.2);

        Assert.InRange(audit.Training.SmallestBuffer ?? 0, 8, 256);
        Assert.Contains($"a shuffle buffer of {audit.Training.SmallestBuffer} examples", audit.Cure);
    }

    [Fact]
    public void The_stored_error_is_that_of_SGD_written_out()
    {
        var f = new LogisticRegression(Ionosphere);
        double[] x = new double[f.Dimension];
        List<double> norms = [];
        for (int t = 1; t <= 2 * f.Count; t++)
        {
            x = [.. x.Zip(f.ComponentGradient((t - 1) % f.Count, x), (value, slope) => value - (0.05 * slope))];
            if (t > f.Count && (t % 44 == 0 || t == 2 * f.Count))
            {
                norms.Add(f.GradientNorm(x));
            }
        }

        Near.Equal(norms.Average(), Audit.Of(Ionosphere, stepSize: 0.05, epochs: 2).Training.StoredError, 1e-9);
    }

    [Fact]
    public void A_row_counter_and_large_units_do_not_decide_the_verdict()
    {
        var random = new Rng(3);
        Dataset data = Read("id,income,y\n" + string.Concat(Enumerable.Range(1, 300).Select(i => $"{i},{1000 * random.Next(90)},{random.Next(2)}\n")));

        Audit audit = Audit.Of(data);

        Assert.Equal(AuditVerdict.Fine, audit.Verdict);
        Assert.Equal((0, 1), (audit.Data.Row(7)[0], audit.Data.Values.Max()));
        Assert.Matches("(?s)greatest magnitude.*clearly ids", string.Join('\n', audit.Notes));
    }

    [Fact]
    public void The_report_depends_on_the_seed_and_not_on_the_culture()
    {
        string Report(string culture, int seed) => InCulture(culture, () => Audit.Of(Sorted(Ionosphere), seed: seed).ToString());

        Assert.Equal(Report("", 1), Report("de-DE", 1));
        Assert.NotEqual(Report("", 1), Report("", 2));
    }

    [Fact]
    public void A_stand_in_says_so() =>
        Assert.Contains("Stand-in: synthetic", Audit.Of(Datasets.Load(Datasets.Find("australian"), new(null, "no cache"))).ToString());

    [Fact]
    public void Bad_arguments_are_named_and_an_audit_can_be_stopped()
    {
        Assert.Equal("stepSize", Assert.Throws<ArgumentOutOfRangeException>(() => Audit.Of(Ionosphere, stepSize: double.NaN)).ParamName);
        Assert.Equal("stepSize", Assert.Throws<ArgumentOutOfRangeException>(() => Audit.Of(Ionosphere, stepSize: 1e308)).ParamName);
        Assert.Equal("epochs", Assert.Throws<ArgumentOutOfRangeException>(() => Audit.Of(Ionosphere, epochs: 0)).ParamName);
        Assert.Contains("nothing to train on", Assert.Throws<ArgumentException>(() => Audit.Of(Read("1\n-1"))).Message);
        Assert.ThrowsAny<OperationCanceledException>(() => Audit.Of(Ionosphere, cancellation: new(canceled: true)));
    }
}
