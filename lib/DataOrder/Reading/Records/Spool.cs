using System.Buffers;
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

    /// <summary>The pieces that wait, as they came, and those of the one bucket that is being written or read.</summary>
    private readonly ArrayBufferWriter<byte> held = new(), gathered = new();
    private FileStream? file;

    /// <summary>What is no record stands before the record of its place, and keeps its order.</summary>
    public void Add(Piece piece, int place)
    {
        if (held.WrittenCount + Head + piece.Bytes.Length > mostHeld)
        {
            WriteHeld();
        }

        buckets[Math.Min((long)place * buckets.Length / places, buckets.Length - 1)].Waiting.Add(held.WrittenCount);
        held.Write(MemoryMarshal.AsBytes([(2 * place) + (piece.IsRecord ? 1 : 0), piece.Bytes.Length]));
        held.Write(piece.Bytes.Span);
    }

    public IEnumerable<Piece> InOrder(Job job)
    {
        List<long> keys = [];
        foreach (Bucket bucket in buckets)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            gathered.ResetWrittenCount();
            foreach ((long position, int size) in bucket.Chunks)
            {
                file!.Position = position;
                file.ReadExactly(gathered.GetSpan(size)[..size]);
                gathered.Advance(size);
            }

            GatherWaiting(bucket);
            ReadOnlyMemory<byte> all = gathered.WrittenMemory;
            keys.Clear();
            for (int at = 0; at < all.Length; at += Head + LengthAt(all.Span, at))
            {
                keys.Add(((long)BitConverter.ToInt32(all.Span[at..]) << 32) | (uint)at);
            }

            keys.Sort();
            foreach (long key in keys)
            {
                yield return new(all.Slice((int)key + Head, LengthAt(all.Span, (int)key)), IsRecord: (key >> 32) % 2 == 1);
            }

            job.Advance(keys.Count);
        }
    }

    public void Dispose() => file?.Dispose();

    private static int LengthAt(ReadOnlySpan<byte> pieces, int start) => BitConverter.ToInt32(pieces[(start + sizeof(int))..]);

    private void GatherWaiting(Bucket bucket)
    {
        foreach (int start in bucket.Waiting)
        {
            gathered.Write(held.WrittenSpan.Slice(start, Head + LengthAt(held.WrittenSpan, start)));
        }

        bucket.Waiting.Clear();
    }

    private void WriteHeld()
    {
        file ??= CreateFile();
        foreach (Bucket bucket in buckets.Where(bucket => bucket.Waiting.Count > 0))
        {
            gathered.ResetWrittenCount();
            GatherWaiting(bucket);
            bucket.Chunks.Add((file.Position, gathered.WrittenCount));
            file.Write(gathered.WrittenSpan);
        }

        held.ResetWrittenCount();
    }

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
        /// <summary>Where its pieces start among those that are held.</summary>
        public List<int> Waiting { get; } = [];

        public List<(long Position, int Length)> Chunks { get; } = [];
    }
}
