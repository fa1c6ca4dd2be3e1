using System.Buffers;
using System.Runtime.InteropServices;

namespace DataOrder;

/// <summary>A record that has passed through a <see cref="Spool"/>: the bounds of its cells, and then their bytes.</summary>
internal sealed class SpooledRecord(ReadOnlyMemory<byte> bytes) : DataRecord
{
    public override int Count => (Bound(0) / sizeof(int)) - 1;

    public override ReadOnlySpan<byte> this[int column] => column < Count ? bytes.Span[Bound(column)..Bound(column + 1)] : [];

    /// <summary>The records of files of any size in another order, which may repeat some and leave others out.</summary>
    public static IEnumerable<DataRecord> InOrder(DataFiles files, int[] order, int mostHeld = Spool.MostHeld)
    {
        int[] wanted = [.. order], places = [.. Enumerable.Range(0, order.Length)];
        Array.Sort(wanted, places);

        using var spool = new Spool(order.Length, Path.GetTempPath(), mostHeld);
        (var packed, int next) = (new ArrayBufferWriter<byte>(), 0);
        foreach ((int index, DataRecord record) in files.Records("dealing out").Index())
        {
            for (; next < wanted.Length && wanted[next] == index; next++)
            {
                try
                {
                    spool.Add(new(Pack(record, packed), IsRecord: true), places[next]);
                }
                catch (IOException fault)
                {
                    string cause = $"Following a loader through {files.Name} takes a temporary file of about twice its size.";
                    throw new IOException($"{cause} TMPDIR, or TMP on Windows, names its folder. {fault.Message}", fault);
                }
            }
        }

        using Job job = files.Begin("following the loader through", order.Length);
        foreach (Piece piece in spool.InOrder(job))
        {
            yield return new SpooledRecord(piece.Bytes);
        }
    }

    private static ReadOnlyMemory<byte> Pack(DataRecord record, ArrayBufferWriter<byte> packed)
    {
        packed.ResetWrittenCount();
        for (int k = 0, bound = (record.Count + 1) * sizeof(int); k <= record.Count; k++)
        {
            packed.Write(MemoryMarshal.AsBytes([bound]));
            bound += k < record.Count ? record[k].Length : 0;
        }

        for (int k = 0; k < record.Count; k++)
        {
            packed.Write(record[k]);
        }

        return packed.WrittenMemory;
    }

    private int Bound(int k) => BitConverter.ToInt32(bytes.Span[(k * sizeof(int))..]);
}
