using System.Runtime.CompilerServices;

namespace DataOrder.Networks;

/// <summary>Floats that start on a cache line and never move. <see cref="Start"/> is valid until the buffer grows or is unreachable.</summary>
internal sealed unsafe class FloatBuffer
{
    private const int Line = 64, Slack = 2 * Line / sizeof(float);

    private float[] array = [];

    public FloatBuffer(long length = 0) => Resize(length);

    public float* Start { get; private set; }

    public int Length { get; private set; }

    public Span<float> Span => new(Start, Length);

    /// <summary>A buffer that has to grow starts again from zeros.</summary>
    public void Resize(long length)
    {
        Length = checked((int)length);
        if (length + Slack > array.Length)
        {
            array = GC.AllocateArray<float>(Length + Slack, pinned: true);
            Start = (float*)(((nint)Unsafe.AsPointer(ref array[0]) + Line - 1) & -Line);
        }
    }
}
