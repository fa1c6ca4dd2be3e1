using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace DataOrder;

/// <summary>
/// A few doubles that are computed on together, so that a kernel is written once for every vector width.
/// It stands in for the runtime's own ISimdVector, which is not public. All operations act lane by lane, except <see cref="Sum"/>.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Width { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Load(double* source);

    /// <summary>a·b + c, in one instruction where the processor has it.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>What a NaN gives depends on the processor.</summary>
    static abstract T Clamp(T a, T least, T most);

    static abstract T Abs(T a);

    static abstract T IfNegative(T test, T then, T otherwise);

    /// <summary>The number whose exponent field is the lowest bits of <paramref name="a"/>.</summary>
    static abstract T LowBitsAsExponent(T a);

    void Store(double* destination);

    double Sum();
}

internal static class Simd
{
    /// <summary>The doubles in the widest vector that this processor computes on quickly.</summary>
    public static int Width
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;
    }
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes1(double lanes) : ILanes<Lanes1>
{
    private readonly double v = lanes;

    public static int Width => 1;

    [MethodImpl(AggressiveInlining)] public static implicit operator Lanes1(double value) => new(value);
    [MethodImpl(AggressiveInlining)] public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes1 operator /(Lanes1 a, Lanes1 b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes1 Load(double* source) => new(*source);
    [MethodImpl(AggressiveInlining)] public static Lanes1 MultiplyAdd(Lanes1 a, Lanes1 b, Lanes1 c) => new(double.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(AggressiveInlining)] public static Lanes1 Clamp(Lanes1 a, Lanes1 least, Lanes1 most) => new(double.MinNative(double.MaxNative(a.v, least.v), most.v));
    [MethodImpl(AggressiveInlining)] public static Lanes1 Abs(Lanes1 a) => new(Math.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static Lanes1 IfNegative(Lanes1 test, Lanes1 then, Lanes1 otherwise) => new(test.v < 0 ? then.v : otherwise.v);
    [MethodImpl(AggressiveInlining)] public static Lanes1 LowBitsAsExponent(Lanes1 a) => new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a.v) << 52));
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => *destination = v;
    [MethodImpl(AggressiveInlining)] public double Sum() => v;
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes2(Vector128<double> lanes) : ILanes<Lanes2>
{
    private readonly Vector128<double> v = lanes;

    public static int Width => 2;

    [MethodImpl(AggressiveInlining)] public static implicit operator Lanes2(double value) => new(Vector128.Create(value));
    [MethodImpl(AggressiveInlining)] public static Lanes2 operator +(Lanes2 a, Lanes2 b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes2 operator -(Lanes2 a, Lanes2 b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes2 operator *(Lanes2 a, Lanes2 b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes2 operator /(Lanes2 a, Lanes2 b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes2 Load(double* source) => new(Vector128.Load(source));
    [MethodImpl(AggressiveInlining)] public static Lanes2 MultiplyAdd(Lanes2 a, Lanes2 b, Lanes2 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(AggressiveInlining)] public static Lanes2 Clamp(Lanes2 a, Lanes2 least, Lanes2 most) => new(Vector128.ClampNative(a.v, least.v, most.v));
    [MethodImpl(AggressiveInlining)] public static Lanes2 Abs(Lanes2 a) => new(Vector128.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static Lanes2 IfNegative(Lanes2 test, Lanes2 then, Lanes2 otherwise) => new(Vector128.ConditionalSelect(Vector128.LessThan(test.v, default), then.v, otherwise.v));
    [MethodImpl(AggressiveInlining)] public static Lanes2 LowBitsAsExponent(Lanes2 a) => new((a.v.AsInt64() << 52).AsDouble());
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => v.Store(destination);
    [MethodImpl(AggressiveInlining)] public double Sum() => Vector128.Sum(v);
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes4(Vector256<double> lanes) : ILanes<Lanes4>
{
    private readonly Vector256<double> v = lanes;

    public static int Width => 4;

    [MethodImpl(AggressiveInlining)] public static implicit operator Lanes4(double value) => new(Vector256.Create(value));
    [MethodImpl(AggressiveInlining)] public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes4 Load(double* source) => new(Vector256.Load(source));
    [MethodImpl(AggressiveInlining)] public static Lanes4 MultiplyAdd(Lanes4 a, Lanes4 b, Lanes4 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(AggressiveInlining)] public static Lanes4 Clamp(Lanes4 a, Lanes4 least, Lanes4 most) => new(Vector256.ClampNative(a.v, least.v, most.v));
    [MethodImpl(AggressiveInlining)] public static Lanes4 Abs(Lanes4 a) => new(Vector256.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static Lanes4 IfNegative(Lanes4 test, Lanes4 then, Lanes4 otherwise) => new(Vector256.ConditionalSelect(Vector256.LessThan(test.v, default), then.v, otherwise.v));
    [MethodImpl(AggressiveInlining)] public static Lanes4 LowBitsAsExponent(Lanes4 a) => new((a.v.AsInt64() << 52).AsDouble());
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => v.Store(destination);
    [MethodImpl(AggressiveInlining)] public double Sum() => Vector256.Sum(v);
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes8(Vector512<double> lanes) : ILanes<Lanes8>
{
    private readonly Vector512<double> v = lanes;

    public static int Width => 8;

    [MethodImpl(AggressiveInlining)] public static implicit operator Lanes8(double value) => new(Vector512.Create(value));
    [MethodImpl(AggressiveInlining)] public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes8 operator /(Lanes8 a, Lanes8 b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static Lanes8 Load(double* source) => new(Vector512.Load(source));
    [MethodImpl(AggressiveInlining)] public static Lanes8 MultiplyAdd(Lanes8 a, Lanes8 b, Lanes8 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(AggressiveInlining)] public static Lanes8 Clamp(Lanes8 a, Lanes8 least, Lanes8 most) => new(Vector512.ClampNative(a.v, least.v, most.v));
    [MethodImpl(AggressiveInlining)] public static Lanes8 Abs(Lanes8 a) => new(Vector512.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static Lanes8 IfNegative(Lanes8 test, Lanes8 then, Lanes8 otherwise) => new(Vector512.ConditionalSelect(Vector512.LessThan(test.v, default), then.v, otherwise.v));
    [MethodImpl(AggressiveInlining)] public static Lanes8 LowBitsAsExponent(Lanes8 a) => new((a.v.AsInt64() << 52).AsDouble());
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => v.Store(destination);
    [MethodImpl(AggressiveInlining)] public double Sum() => Vector512.Sum(v);
}
