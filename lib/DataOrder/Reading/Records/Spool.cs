using System.Runtime.InteropServices;

namespace DataOrder;

/// <summary>
/// Puts pieces in the order of their places, with little memory. Each range of places has a bucket, whose pieces go to a temporary file
/// in chunks. Then one bucket after the other is read back and sorted. So any permutation can be written, exactly.
/// </summary>
/// <param name="places">The number of places.</param>
/// <param name="folder">Where the temporary file goes, if one is needed.</param>
/// <param name="mostHeld">The bytes from which waiting pieces go to the file.</param>
internal sealed class Spool(int places, string folder, int mostHeld) : IDisposable
{
    public const int MostHeld = 128 << 20;

    /// <summary>Before each piece stand its place and its length.</summary>
    private const int Head = 2 * sizeof(int);

    private readonly Bucket[] buckets = [.. Enumerable.Range(0, Math.Min(places, 1024)).Select(_ => new Bucket())];
    private FileStream? file;
    private long held;

    /// <summary>What is no record stands before the record of its place, and keeps its order.</summary>
    public void Add(Piece piece, int place)
    {
        Bucket bucket = buckets[Math.Min((long)place * buckets.Length / places, buckets.Length - 1)];
        bucket.Waiting.Write(MemoryMarshal.AsBytes([(2 * place) + (piece.IsRecord ? 1 : 0), piece.Bytes.Length]));
        bucket.Waiting.Write(piece.Bytes.Span);
        held += Head + piece.Bytes.Length;
        if (held > mostHeld)
        {
            (file, held) = (file ?? CreateFile(), 0);
            foreach (Bucket full in buckets.Where(other => other.Waiting.Length > 0))
            {
                full.Chunks.Add((file.Position, (int)full.Waiting.Length));
                full.Waiting.WriteTo(file);
                full.Waiting.SetLength(0);
            }
        }
    }

    public IEnumerable<Piece> InOrder(Job job)
    {
        (byte[] all, List<long> keys) = ([], []);
        foreach (Bucket bucket in buckets)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            int length = checked(bucket.Chunks.Sum(chunk => chunk.Length) + (int)bucket.Waiting.Length), end = 0;
            all = all.Length >= length ? all : new byte[length + (length / 16)];
            foreach ((long position, int size) in bucket.Chunks)
            {
                file!.Position = position;
                file.ReadExactly(all, end, size);
                end += size;
            }

            bucket.Waiting.GetBuffer().AsSpan(0, length - end).CopyTo(all.AsSpan(end));
            keys.Clear();
            for (int at = 0; at < length; at += Head + BitConverter.ToInt32(all, at + sizeof(int)))
            {
                keys.Add(((long)BitConverter.ToInt32(all, at) << 32) | (uint)at);
            }

            keys.Sort();
            foreach (long key in keys)
            {
                yield return new(all.AsMemory((int)key + Head, BitConverter.ToInt32(all, (int)key + sizeof(int))), (key >> 32) % 2 == 1);
            }

            job.Advance(keys.Count);
        }
    }

    public void Dispose() => file?.Dispose();

    /// <summary>
    /// A file that the system removes however the process ends: Windows when it is closed, and the others since it has no name.
    /// </summary>
    private FileStream CreateFile()
    {
        string path = Path.Combine(folder, $".{Guid.NewGuid():N}.spool");
        var created = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 0, FileOptions.DeleteOnClose);
        File.Delete(path);
        return created;
    }

    private sealed class Bucket
    {
        public MemoryStream Waiting { get; } = new();

        public List<(long Position, int Length)> Chunks { get; } = [];
    }
}
