using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>
/// Zeroed doubles that start on a cache line and share no line with anything else, so that no vector straddles two lines
/// and no two threads write to one. <see cref="Start"/> is valid for as long as the buffer is reachable.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private const int Line = 64;

    private readonly double[] array;
    private readonly int offset, length;

    public AlignedBuffer(int length)
    {
        this.length = length;
        array = GC.AllocateArray<double>(checked(length + (2 * Line / sizeof(double))), pinned: true);
        offset = (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (Line - 1)) / sizeof(double);
        Start = (double*)Unsafe.AsPointer(ref array[offset]);
    }

    public double* Start { get; }

    public Span<double> Span => array.AsSpan(offset, length);
}
