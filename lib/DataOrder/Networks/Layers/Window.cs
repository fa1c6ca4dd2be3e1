namespace DataOrder.Networks;

/// <summary>An output pixel, an input pixel that it sees, and the tap (the position in the window) that joins them.</summary>
internal readonly record struct Link(int Output, int Tap, int Input);

/// <summary>A square window that slides over a square image, padded by half its size. Taps that fall on padding have no link.</summary>
internal sealed class Window
{
    public Window(int inputSide, int size, int stride)
    {
        int side = OutputSide = ((inputSide - 1) / stride) + 1;
        Links =
        [
            .. from output in Enumerable.Range(0, side * side)
               from tap in Enumerable.Range(0, size * size)
               let y = (output / side * stride) + (tap / size) - (size / 2)
               let x = (output % side * stride) + (tap % size) - (size / 2)
               where y >= 0 && y < inputSide && x >= 0 && x < inputSide
               select new Link(output, tap, (y * inputSide) + x),
        ];
        OfOutput = Group(side * side, link => link.Output);
        OfInput = Group(inputSide * inputSide, link => link.Input);
        OfTap = Group(size * size, link => link.Tap);
    }

    public int OutputSide { get; }

    public Link[] Links { get; }

    public Link[][] OfOutput { get; }

    public Link[][] OfInput { get; }

    public Link[][] OfTap { get; }

    private Link[][] Group(int count, Func<Link, int> key)
    {
        ILookup<int, Link> groups = Links.ToLookup(key);
        return [.. Enumerable.Range(0, count).Select(k => groups[k].ToArray())];
    }
}
