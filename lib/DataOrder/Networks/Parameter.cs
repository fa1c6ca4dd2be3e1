namespace DataOrder;

/// <summary>One of a network's tensors, and where it lies in the point x.</summary>
public sealed class Parameter
{
    internal Parameter(string name, int[] shape, int offset, Func<Rng, double> draw)
    {
        Name = name;
        Shape = shape.AsReadOnly();
        Range = offset..(offset + shape.Aggregate((a, b) => a * b));
        Draw = draw;
    }

    /// <summary>PyTorch's name, such as "layer1.0.conv1.weight".</summary>
    public string Name { get; }

    /// <summary>PyTorch's shape. The last index runs fastest.</summary>
    public IReadOnlyList<int> Shape { get; }

    /// <summary>Its entries are <c>x[Range]</c>.</summary>
    public Range Range { get; }

    /// <summary>The number of its entries.</summary>
    public int Count => Range.End.Value - Range.Start.Value;

    /// <summary>Draws one entry's starting value.</summary>
    internal Func<Rng, double> Draw { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} ({string.Join(" × ", Shape)})";
}
