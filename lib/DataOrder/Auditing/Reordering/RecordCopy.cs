namespace DataOrder;

/// <summary>Writes the records of some files to one new file, in another order.</summary>
internal static class RecordCopy
{
    /// <summary>The record at place order[k] goes to place k. In one file, whatever is no record stays where it is.</summary>
    public static void Write(DataFiles files, IReadOnlyList<int> order, string path, int mostHeld = Spool.MostHeld)
    {
        RecordFile first = files.Files[0];
        if (files.Files.FirstOrDefault(file => !first.CanJoin(file)) is { } stranger)
        {
            throw files.Reading.Error($"{stranger.Content.Name} has another encoding or other types than {first.Content.Name}.");
        }

        int[] placeOf = new int[order.Count];
        for (int place = 0; place < placeOf.Length; place++)
        {
            placeOf[order[place]] = place;
        }

        AtomicFile.Write(path, stream =>
        {
            string folder = AtomicFile.IsDevice(path) ? Path.GetTempPath() : Path.GetDirectoryName(AtomicFile.Target(path)) ?? ".";
            using var spool = new Spool(order.Count, folder, mostHeld);
            int next = 0;

            // Of several shards, only the first one's title and header are kept.
            bool IsKept(Piece piece) => piece.IsRecord || next == 0 || files.Files.Length == 1;
            foreach (Piece piece in files.Pass("dealing out", file => file.Pieces()).Where(IsKept))
            {
                spool.Add(piece, piece.IsRecord ? placeOf[next++] : next);
            }

            using Job job = files.Begin("writing", order.Count);
            Unpack.WritePacked(stream, path, packed => first.Write(spool.InOrder(job), order.Count, packed));
        });
    }

    /// <summary>Refuses a folder, and a path that leads to a file that is read.</summary>
    public static void RequireWritable(string path, IEnumerable<string> sources)
    {
        if (Directory.Exists(Require.Text(path)) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"{path} is a folder. Give the name of a file.");
        }

        if (sources.Any(source => IsSameFile(path, source)))
        {
            throw new IOException($"{path} is the file that is read, which is never overwritten. Choose another name.");
        }
    }

    /// <summary>Refuses a name that promises another format than the records have. They are never converted.</summary>
    public static void RequireKind(string path, DataFiles files)
    {
        string[] packed = [".gz", ".bz2", ".zst"];
        string Unpacked(string name) =>
            packed.Contains(Path.GetExtension(name).ToLowerInvariant()) ? Path.ChangeExtension(name, null) : name;
        string[] endings = files.Heading.Format switch
        {
            RecordFormat.Parquet => [".parquet"],
            RecordFormat.JsonLines => [".jsonl", ".ndjson", ".json"],
            RecordFormat.Delimited => [".csv", ".tsv"],
            _ => [".txt"],
        };
        string own = Path.GetExtension(Unpacked(files.Files[0].Content.Name));
        FileKinds.Require(Unpacked(path), $"the records of {files.Name}", [.. endings.Union(own is "" ? [] : [own])]);
    }

    /// <summary>Whether two paths lead to one file, also through links, and in another case where the system ignores that.</summary>
    public static bool IsSameFile(string one, string other) =>
        File.Exists(one) && File.Exists(other) && Resolved(one).Equals(
            Resolved(other),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path, without links in any of its parts.</summary>
    private static string Resolved(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        path = Path.Combine(Resolved(parent), Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target ? Resolved(Path.Combine(Path.GetDirectoryName(path) ?? "", target)) : path;
    }
}
