using System.Globalization;
using System.Text;
using static DataOrder.Tests.Files;

namespace DataOrder.Tests;

/// <summary>Seeded random files: what is written is read back, and damage ends in data or in a proper refusal.</summary>
public sealed class ReaderPropertyTests
{
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];

    [Fact]
    public void The_fast_path_for_numbers_gives_the_bits_of_the_general_parser()
    {
        var random = new Rng(1);
        int fast = 0;
        for (int trial = 0; trial < 50_000; trial++)
        {
            string digits = string.Concat(Enumerable.Range(0, 1 + random.Next(21)).Select(_ => random.Next(10)));
            string text = Pick(random, "", "-", "+") + digits.Insert(random.Next(digits.Length + 1), Pick(random, "", ".", "."));
            text += Pick(random, "", "", "", "e-05", "E+2", "e3", "e-300");
            if (PlainNumber.Read(Utf8(text), '.') is var value && !double.IsNaN(value))
            {
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
                fast++;
            }
        }

        Assert.InRange(fast, 25_000, 48_000);
    }

    [Fact]
    public void A_number_halfway_between_two_doubles_rounds_to_even_and_its_neighbours_do_not()
    {
        // From 2^52 on, doubles are whole numbers.
        var random = new Rng(3);
        IEnumerable<string> texts =
            from whole in Enumerable.Range(0, 1000).Select(_ => (1L << 52) + random.Next(int.MaxValue))
            from fraction in "499 5 500 501".Split()
            select $"{whole}.{fraction}";

        Assert.All(texts, text => Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), PlainNumber.Read(Utf8(text), '.')));
    }

    [Theory]
    [InlineData(',', '.')]
    [InlineData(';', ',')]
    public void A_table_that_is_shared_among_cores_has_the_bits_of_the_general_parser(char delimiter, char mark)
    {
        var random = new Rng(2);
        string[] formats = ["F0", "F1", "F2", "F3", "F6", "F12", "R", "E3", "E17", "G7"];
        string Cell(int k) =>
            (Pick(random, 0, 1, 1, 30, 1e5, 1e-5) * random.NextGaussian()).ToString(formats[k % 10], CultureInfo.InvariantCulture);
        string[][] rows = [.. Enumerable.Range(0, 25_000).Select(_ => Enumerable.Range(0, 20).Select(Cell).ToArray())];
        IEnumerable<string> lines = rows.Select((row, i) => string.Join(delimiter, [.. row, $"{i % 2}"]).Replace('.', mark));

        Dataset data = Read(string.Join('\n', lines));

        data.AssertWellFormed();
        double[] expected = [.. rows.SelectMany(row => row).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture) + 0.0)];
        Assert.Equal(expected, Enumerable.Range(0, data.Count).SelectMany(data.Row).ToArray());
    }

    [Fact]
    public void Any_sparse_matrix_comes_back_from_any_spelling_of_LIBSVM()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Rng(seed);
            (int first, int width, string end) = (random.Next(2), (int)Math.Pow(10, 1 + random.Next(7)), Pick(random, LineEnds));
            (int Column, double Value)[] Entries() =>
            [
                .. Enumerable.Range(0, random.Next(9)).Select(_ => (Column: random.Next(width), Value: Number(random)))
                    .DistinctBy(entry => entry.Column).Order(),
            ];
            var rows = Enumerable.Range(0, 1 + random.Next(8)).Select(_ => (Label: Pick(random, -1.0, 1), Entries: Entries())).ToArray();
            string Spelt((int Column, double Value) entry) =>
                $"{Pick(random, " ", " ", " ", "\t", "  ")}{entry.Column + first}:{Text(entry.Value)}";
            string text = string.Join(end, rows.Select(row =>
            {
                IEnumerable<(int, double)> entries = random.Next(4) == 0 ? Enumerable.Reverse(row.Entries) : row.Entries;
                return Text(row.Label) + string.Concat(entries.Select(Spelt)) + Pick(random, "", "", " ", " # 1:2", end);
            }));

            Dataset data = Read(Encode(random, text), new() { FirstIndex = first, Dimension = width });

            data.AssertWellFormed();
            Assert.Equal(rows.Select(row => row.Label), data.Labels);
            IEnumerable<int> lengths = data.RowStarts.Skip(1).Zip(data.RowStarts, (next, start) => next - start);
            Assert.Equal(rows.Select(row => row.Entries.Count(entry => entry.Value != 0)), lengths);
            Assert.Equal(rows.SelectMany(row => row.Entries).Where(entry => entry.Value != 0), data.Columns.Zip(data.Values));
        }
    }

    [Fact]
    public void Any_table_comes_back_from_any_dialect_or_is_refused_as_ambiguous()
    {
        int refused = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Rng(seed);
            (object[][] rows, string text) = RandomTable(random);
            IEnumerable<double> OneHot(object cell, int k) =>
                rows.Select(row => (string)row[k]).Distinct().Order(StringComparer.Ordinal).Select(word => word.Equals(cell) ? 1.0 : 0);
            double[] Features(object[] row) => [.. row.SelectMany((cell, k) => cell is double number ? [number] : OneHot(cell, k))];
            string expected = Dataset.FromRows(rows.Select(Features), rows.Select((_, i) => (double)(i % 2))).Shown();

            try
            {
                Assert.True(expected == Read(Encode(random, text)).Shown(), $"Seed {seed} is misread:\n{text}");
            }
            catch (InvalidDataException fault)
            {
                Assert.True(fault.Message.Contains("Say which"), $"Seed {seed}: {fault.Message}\n{text}");
                refused++;
            }
        }

        Assert.InRange(refused, 0, 15);
    }

    [Theory]
    [InlineData("+1 1:0.5 3:-1.25 17:1200.5 # a\r\n-1 qid:2 2:1 3:1 4:1e-3\n-1\n+1 5:1 0:2 6:1 700:1 8:0\n")]
    [InlineData("Report\nage,pay,city,left\n34,\"1,200.50\",Zürich,no\n?,$61.75,\"a, \"\"b\"\"\",yes\n28,5,Bern,no\nTotal,3,,\n")]
    [InlineData("1,5;20%;g\r\n-2,25;7%;b\r\n1.200,5;NA;g\r\n")]
    [InlineData("@relation t\n@attribute a real\n@attribute y {p,'q r'}\n@data\n1.5,p % c\n% d\n2,'q r'\n3,p\n")]
    [InlineData("# a b y\n1 2 0\n3\t4 1\n5 6 1")]
    public void Damage_gives_well_formed_data_or_an_error_that_names_the_file(string sample)
    {
        const string Letters = "\n\r\t ,;:|#\"'.-+e019?%$(=\0é\uFEFF\uFFFE\u00A0";
        string[] pieces = [.. Letters.Select(letter => $"{letter}"), "nan", "1e308", "99999999999", "qid:", "sep=", "Total"];
        ReadOptions[] options =
            [new(), new(), new() { Scale = true, Positive = "1" }, new() { Skip = 1 }, new() { Label = "1", Header = false }];
        (int read, int refused) = (0, 0);
        for (int seed = 0; seed < 3000; seed++)
        {
            var random = new Rng(seed);
            List<byte> bytes = [.. seed % 10 == 0 ? Encode(random, sample) : Utf8(sample)];
            for (int edits = 1 + random.Next(5); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count + 1);
                bytes.RemoveRange(at, Math.Min(bytes.Count - at, Pick(random, 0, 0, 1, 1, 3, 30)));
                bytes.InsertRange(at, random.Next(8) == 0 ? [(byte)random.Next(256)] : Utf8(Pick(random, pieces)));
            }

            try
            {
                Read([.. bytes], Pick(random, options)).AssertWellFormed();
                read++;
            }
            catch (Exception fault)
            {
                bool proper = fault is InvalidDataException && fault.Message.StartsWith("my.txt", StringComparison.Ordinal);
                Assert.True(proper, $"Seed {seed}, {Convert.ToHexString([.. bytes])}: {fault}");
                refused++;
            }
        }

        Assert.True(read > 50 && refused > 50, $"{read} were read and {refused} refused.");
    }

    /// <summary>Numbers and words, and a text of them in some dialect. The labels alternate.</summary>
    private static (object[][] Rows, string Text) RandomTable(Rng random)
    {
        string[] words = ["Bern", "New York", "a,b", "c;d", "say \"hi\"", "Zürich", "東京"];
        char delimiter = Pick(random, ',', ';', '\t', ' ', '|'), mark = delimiter == ';' ? ',' : '.';
        (bool header, bool quoteAll) = (random.Next(2) == 0, random.Next(4) == 0);
        string[] labels = Pick<string[]>(random, ["0", "1"], ["2", "4"], ["b", "g"], ["no", "yes"]);
        bool[] isText = [false, .. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(3) == 0)];
        random.Shuffle<bool>(isText);
        object[] Row() => [.. isText.Select(text => text ? Pick(random, words) : (object)Number(random))];
        object[][] rows = [.. Enumerable.Range(0, 4 + random.Next(8)).Select(_ => Row())];

        string Written(object cell) => cell is double number ? Text(number).Replace('.', mark) : (string)cell;
        string Quoted(string cell) =>
            quoteAll || cell.Contains(delimiter) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
        string Line(IEnumerable<string> cells, string last) => string.Join(delimiter, cells.Append(last).Select(Quoted));
        string end = Pick(random, LineEnds);
        string[] top = header ? [Pick(random, "", "Report"), Line(isText.Select((_, k) => $"x{k}"), "class")] : [""];
        return (rows, string.Join(end, top.Concat(rows.Select((row, i) => Line(row.Select(Written), labels[i % 2])))));
    }

    private static T Pick<T>(Rng random, params T[] choices) => choices[random.Next(choices.Length)];

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static double Number(Rng random) =>
        Pick(
            random, 1, 1, random.Next(20) - 5,
            Math.Round(100 * random.NextGaussian(), random.Next(5)) + 0.0,
            random.NextGaussian() * Math.Pow(10, random.Next(60) - 30));

    private static byte[] Encode(Rng random, string text)
    {
        Encoding[] unicode = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        byte[] bytes = random.Next(3) == 0 ? Pick(random, unicode).GetBytes('\uFEFF' + text) : Utf8(text);
        return random.Next(12) switch { 0 => Gzip(bytes), 1 => Bzip2(bytes), _ => bytes };
    }
}
