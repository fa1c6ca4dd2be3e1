using System.Text;
using System.Text.Json.Nodes;
using static DataOrder.Tests.Tables;

namespace DataOrder.Tests;

/// <summary>Shards, loaders, and files that are too large to hold.</summary>
public sealed class StreamingTests : IDisposable
{
    private readonly TinyClone clone = new();

    public void Dispose() => clone.Dispose();

    [Fact]
    public void A_folder_is_its_shards_in_the_order_of_their_names()
    {
        clone.Put("set/b.csv", "a,y\n3,0\n4,1");
        clone.Put("set/a.csv", "a,y\n1,1\n2,0\n");
        clone.Put("set/c.csv", "5,1\n6,0\n");
        clone.Put("set/README.md", new string('x', 500));
        clone.Put("set/_SUCCESS", "done");
        Reordering reordering = Reordering.OfFiles([clone["set"]]);
        reordering.Save(clone["all.csv"]);
        Dataset data = Dataset.ReadFiles([clone["set/c.csv"], clone["set/b.csv"], clone["set/a.csv"]]);

        Assert.Equal("+ 1 | - 2 | - 3 | + 4 | + 5 | - 6", data.Shown());
        Assert.Equal(data.Subset(reordering.Indices).Shown(), Dataset.Read(clone["all.csv"]).Shown());
        Assert.Throws<IOException>(() => reordering.Save(clone["set/b.csv"]));
    }

    [Theory]
    [InlineData("b,y\n3,0\n4,1\n", "b.csv: it has another format or other columns than")]
    [InlineData("3,0,1\n4,1,1\n", "b.csv: it has 3 columns")]
    [InlineData("a,y\n3,0\n4,0\nlots,1\n", "line 4 of b.csv: \"lots\"")]
    public void A_fault_in_a_shard_names_that_shard(string second, string cause)
    {
        clone.Put("set/a.csv", "a,y\n1,1\n2,0\n");
        clone.Put("set/b.csv", second);

        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Dataset.ReadFiles([clone["set"]])).Message);
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-32BE", "\r")]
    public void A_copy_through_a_temporary_file_has_the_same_bytes_in_the_new_order(string encoding, string end)
    {
        string[] rows = [.. Enumerable.Range(0, 3000).Select(i => $"\"Ċ{i}{(i % 7 == 0 ? end : "")}\",{i}.5,{i % 2}")];
        byte[] Bytes(IEnumerable<string> records) => Encoding.GetEncoding(encoding).GetBytes(
            $"\uFEFFa,b,y{end}{string.Join(end, records.Select((row, place) => place == 9 ? $"# note{end}{end}{row}" : row))}\u001A");
        File.WriteAllBytes(clone["in.csv"], Bytes(rows));
        int[] order = new Rng(1).Permutation(rows.Length);

        RecordCopy.Write(DataFiles.Of(clone["in.csv"], new()), order, clone["out.csv"], mostHeld: 5000);

        Assert.Equal(Bytes(order.Select(row => rows[row])), File.ReadAllBytes(clone["out.csv"]));
    }

    [Fact]
    public void A_stop_while_writing_leaves_nothing_behind()
    {
        clone.Put("work/in.csv", Text("a,y", 5000, (i, _) => $"{i},{i % 2}"));
        using var stop = new CancellationTokenSource();
        DataFiles files = DataFiles.Of(clone["work/in.csv"], new());
        (files.Cancellation, files.Progress) = (stop.Token, new StopAtFirstReport(stop));

        Assert.ThrowsAny<OperationCanceledException>(
            () => RecordCopy.Write(files, new Rng(0).Permutation(5000), clone["work/out.csv"], 5000));
        Assert.Equal(["in.csv"], Directory.GetFiles(clone["work"]).Select(Path.GetFileName));
    }

    [Fact]
    public void Records_are_found_across_the_window_of_a_large_file()
    {
        string filler = new('é', 100_000);
        File.WriteAllText(clone["large.csv"], Text("n,text,y", 400, (i, _) => $"{i},\"{filler}\n{i}\",{i % 2}"));
        IEnumerable<DataRecord> records = DataFiles.Of(clone["large.csv"], new()).Records("reading");

        Assert.Equal(
            Enumerable.Range(0, 400).Select(i => (2 + (2 * i), $"{i}", 200_001 + $"{i}".Length)),
            records.Select(record => (record.Line, CellBytes.Text(record[0]), record[1].Length)));
    }

    [Fact]
    public void The_clumping_in_one_pass_is_that_of_the_definition()
    {
        var random = new Rng(1);
        double[] numbers = [.. Enumerable.Range(0, 2000).Select(i => i % 13 == 0 ? double.NaN : 1e6 + (i / 300) + random.NextGaussian())];
        int[] kinds = [.. Enumerable.Range(0, 2000).Select(i => random.Next(3) == 0 ? random.Next(5) : i / 50 % 5)];
        Dataset data = Of("a,kind,y", 2000, (i, _) => $"{numbers[i]},k{kinds[i]},{random.Next(2)}");

        ColumnClumping[] found = ColumnClumping.Of(data);

        double[] expected =
        [
            Clumping.OfNumbers(Order.Incremental, numbers, 100).Mean,
            Clumping.Of(Order.Incremental, kinds, 100).Mean,
            Clumping.Of(Order.Incremental, data.Labels, 100).Mean,
        ];
        Near.Equal(expected, found.Select(column => column.Clumping), 1e-5);
        Assert.Equal([true, true, false], found.Select(column => column.StandsOut));
    }

    [Fact]
    public void In_shuffles_no_column_stands_out_even_with_outliers_and_rare_values()
    {
        Dataset data = Of("wild,rare,town,y", 300, (i, random) =>
            $"{Math.Exp(4 * random.NextGaussian()):f4},{(i < 3 ? 1 : 0)},t{random.Next(12)},{(i % 50 == 0 ? 1 : 0)}");
        bool StandsOut(int seed) => ColumnClumping.Of(data.Source, data.Source.Table.Subset(new Rng(seed).Permutation(300)).Rows(), 300)
            .Any(column => column.StandsOut);

        Assert.InRange(Enumerable.Range(0, 500).Count(StandsOut), 0, 4);
    }

    [Fact]
    public void A_clumped_column_is_judged_unless_the_label_is_named()
    {
        clone.Put("my.csv", Text("sick,a,weight", 300, (i, random) => $"{i / 150},{random.NextGaussian():f2},{random.NextGaussian():f2}"));
        Audit guessed = Audit.OfFiles([clone["my.csv"]]), told = Audit.OfFiles([clone["my.csv"]], new() { Label = "weight" });

        Assert.Equal((AuditVerdict.Hurts, "sick"), (guessed.Verdict, guessed.Schema.Label.Name));
        Assert.Equal(AuditVerdict.Harmless, told.Verdict);
    }

    [Fact]
    public void Of_a_long_file_a_part_is_trained_on_and_all_rows_are_tallied()
    {
        const int Rows = 450_000;
        clone.Put("long.csv", Text("kind,y", Rows, (i, _) => $"a,{i / 100 % 2}"));
        Audit audit = Audit.OfFiles([clone["long.csv"]], stepSize: 0.1, epochs: 1);

        Assert.Equal((AuditVerdict.Hurts, 200_000), (audit.Verdict, audit.Data.Count));
        Assert.Contains("take 200,000 of 450,000 records", audit.ToString());
        double whole = Clumping.Of(Order.Incremental, Enumerable.Range(0, Rows).Select(i => i / 100 % 2), 1000).Mean;
        Near.Equal(whole, Assert.Single(audit.Clumping).Clumping, 1e-5);
    }

    [Fact]
    public void All_rows_are_tallied_also_through_a_loader_and_by_another_files_schema()
    {
        const int Rows = 300_000;
        clone.Put("other.csv", Text("y,kind", 100, (i, _) => $"{i % 2},k{i % 3}"));
        clone.Put("long.csv", Text("kind,y", Rows, (i, _) => $"k{i % 3},{i / 5000 % 2}"));
        var options = new ReadOptions { Schema = Dataset.Read(clone["other.csv"], label: "y").Schema };
        Audit audit = Audit.OfFiles([clone["long.csv"]], options, Order.ShuffleBuffer(2000), stepSize: 0.1, epochs: 1);

        Order epoch = Order.Sequence(Order.ShuffleBuffer(2000).Indices(Rows, 0).Take(Rows));
        double whole = Clumping.Of(epoch, Enumerable.Range(0, Rows).Select(i => i / 5000 % 2), 1000).Mean;
        Near.Equal(whole, audit.Clumping.Single(column => column.Column == "y").Clumping, 1e-5);
        Assert.Contains("in all 300,000 records", audit.ToString());
    }

    [Fact]
    public void Records_come_back_from_a_temporary_file_in_an_order_that_repeats_some_and_skips_others()
    {
        IEnumerable<string> lines = Enumerable.Range(0, 500).Select(i => i < 250 ? $"{{\"a\": {i}}}" : $"{{\"b\": \"é{i}\"}}");
        clone.Put("my.jsonl", string.Join('\n', lines));
        int[] order = [.. Order.WithReplacement.Indices(500, 0).Take(700)];

        IEnumerable<DataRecord> records = SpooledRecord.InOrder(DataFiles.Of(clone["my.jsonl"], new()), order, mostHeld: 1000);

        Assert.Equal(
            order.Select(i => i < 250 ? ($"{i}", "") : ("", $"é{i}")),
            records.Select(record => (CellBytes.Text(record[0]), CellBytes.Text(record[1]))));
    }

    [Theory]
    [InlineData("--buffer 10", "hurts")]
    [InlineData("--shard-rows 200 --shuffle-shards", "hurts")]
    [InlineData("--buffer 1000", "fine")]
    [InlineData("--recording mixed.jsonl", "fine")]
    [InlineData("--recording stored.jsonl", "hurts")]
    public async Task A_sorted_file_is_judged_as_its_loader_reads_it(string flags, string verdict)
    {
        clone.Put("my.csv", Text("a,y", 1000, (i, random) => $"{(i / 500) + random.NextGaussian():f2},{i / 500}"));
        clone.Put("mixed.jsonl", $"{{\"epoch\": 0, \"indices\": [{string.Join(',', new Rng(4).Permutation(1000)[..900])}]}}\n");
        clone.Put("stored.jsonl", $"{{\"epoch\": 0, \"indices\": [{string.Join(',', Enumerable.Range(0, 1000))}]}}\n");

        var (_, output, _) = await clone.Command(
            ["audit", clone["my.csv"], "--json", .. flags.Split(' ').Select(word => word.Contains('.') ? clone[word] : word)]);
        JsonNode json = JsonNode.Parse(output);

        Assert.Equal(verdict, (string)json["verdict"]);
        Assert.Equal(verdict == "hurts", (bool)json["clumping"][1]["standsOut"]);
        Assert.Equal(("y", "label"), ((string)json["schema"][1]["name"], (string)json["schema"][1]["role"]));
    }

    [Fact]
    public async Task The_rows_of_a_named_group_come_together_and_a_guessed_one_leaves_the_shuffle_alone()
    {
        clone.Put("my.csv", Text("user_id,y", 60, (i, _) => $"u{i % 6},{i % 2}"));

        await clone.Command(["reorder", clone["my.csv"], "--group", "user_id", "--out", clone["new.csv"]]);

        IEnumerable<string> users = File.ReadLines(clone["new.csv"]).Skip(1).Select(line => line[..2]);
        Assert.Equal(new Rng(0).Permutation(6).SelectMany(user => Enumerable.Repeat($"u{user}", 10)), users);
        Assert.Equal(new Rng(0).Permutation(60), Reordering.OfFile(clone["my.csv"]).Indices);
    }

    private sealed class StopAtFirstReport(CancellationTokenSource stop) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => stop.Cancel();
    }
}
