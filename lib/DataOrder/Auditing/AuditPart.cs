namespace DataOrder;

/// <summary>
/// The records that an audit of files trains on, in the order in which they are read: all of them, or, if they are too many,
/// a hundred stretches from the first record to the last. That keeps both what changes slowly down the file and what comes in runs.
/// </summary>
internal sealed class AuditPart
{
    private const int MostRows = 200_000, MostCells = 4_200_000, MostBytes = 32 << 20, Stretches = 100;

    /// <summary>The most multiply-adds in an epoch. Many classes reach it with few rows.</summary>
    private const double MostWork = 1e7;

    private readonly DataFiles files;
    private readonly int seed;

    /// <summary>The records that the loader yields in its first epoch; null for the stored order.</summary>
    private readonly int[]? firstEpoch;

    /// <param name="files">The records.</param>
    /// <param name="loader">Gives the order in which they are read, from the number in each file; null for the stored order.</param>
    /// <param name="seed">The loader's seed.</param>
    public AuditPart(DataFiles files, Func<IReadOnlyList<int>, Order?> loader, int seed)
    {
        var top = new CellTable(files.Heading, files.Reading, files.Name);
        bool HasRoom() => top.Count < MostRows && top.Cells < MostCells && top.Bytes < MostBytes;
        top.AddAll(files.Records("reading").TakeWhile(_ => HasRoom()));
        int records = HasRoom() ? top.Count : files.Records("counting", cells: false).Count();

        Loader = loader(files.Sizes);
        (this.files, this.seed) = (files, Loader?.Recordings is null ? seed : 0);
        firstEpoch = Loader?.Source?.Passes(records, this.seed).First().Indices ?? Loader?.Indices(records, seed).Take(records).ToArray();
        Count = firstEpoch?.Length ?? records;
        Records = records;

        // Later records may be longer than the first.
        int[] places =
            Stretched(Count, records == top.Count ? MostRows : (int)Math.Min(top.Count, 1 + (4.0 * MostBytes * records / files.Length)));
        int[] wanted = firstEpoch is null ? places : Array.ConvertAll(places, place => firstEpoch[place]);
        CellTable held = records == top.Count ? top : Read([.. wanted.Distinct().Order()]);
        Table = firstEpoch is null ? held : held.Subset(Array.ConvertAll(wanted, held.Places.BinarySearch), places);
    }

    public Order? Loader { get; }

    /// <summary>The number of records in an epoch.</summary>
    public int Count { get; }

    /// <summary>The places of its rows are those within the epoch.</summary>
    public CellTable Table { get; }

    private int Records { get; }

    /// <summary>The examples. If there are so many classes that training on all rows would be slow, fewer are taken.</summary>
    public Dataset Encode(ReadOptions options)
    {
        Dataset data = TableEncoder.Encode(Table, options);
        double work = (data.NonZeros + (20.0 * data.Count)) * (data.LabelKind == LabelKind.SeveralClasses ? data.ClassNames.Count : 1);
        return work <= MostWork
            ? data
            : TableEncoder.Encode(
                Table.Subset(Stretched(Table.Count, (int)(Table.Count * MostWork / work))), options with { Schema = data.Schema });
    }

    /// <summary>Whether some records were left out of a data set, apart from those without a label.</summary>
    public bool IsPartial(Dataset data) => data.Source!.Table.Count < Count;

    /// <summary>All records of the first epoch, and not only those of the part.</summary>
    public IEnumerable<DataRecord> Epoch() => Table.Count == Count ? Table.Rows()
        : firstEpoch is null ? files.Records("finding the clumping of")
        : SpooledRecord.InOrder(files, firstEpoch);

    /// <summary>The examples are in the order of the first epoch. If they are all there, later epochs follow the loader too.</summary>
    public Order OrderOf(Dataset data)
    {
        if (Loader is null || firstEpoch is null || IsPartial(data))
        {
            return Order.Incremental;
        }

        ILookup<int, int> examples = Enumerable.Range(0, data.Count).ToLookup(example => firstEpoch[data.Source!.Records[example]]);
        return Order.Define(Loader.Name, (_, _) => Loader.Indices(Records, seed).SelectMany(record => examples[record].Take(1)));
    }

    /// <summary>
    /// About so many of the places below a count, rising. Each stretch starts at random in its share, so that no period hides.
    /// </summary>
    private static int[] Stretched(int count, int most)
    {
        if (count <= most)
        {
            return [.. Enumerable.Range(0, count)];
        }

        (var random, int stretches) = (new Rng(0, RandomStream.Sample), Math.Clamp(most / 2, 2, Stretches));
        int length = Math.Max(1, most / stretches);
        int ShareAt(int k) => (int)((long)count * k / stretches);
        int Start(int k) =>
            k == 0 ? 0 : k == stretches - 1 ? count - length : ShareAt(k) + random.Next(ShareAt(k + 1) - ShareAt(k) - length + 1);
        return [.. Enumerable.Range(0, stretches).SelectMany(k => Enumerable.Range(Start(k), length))];
    }

    private CellTable Read(int[] wanted)
    {
        var table = new CellTable(files.Heading, files.Reading, files.Name);
        foreach ((int place, DataRecord record) in files.Records("taking a part of").Index())
        {
            if (table.Count < wanted.Length && wanted[table.Count] == place)
            {
                table.Add(record, place);
            }
        }

        return table;
    }
}
