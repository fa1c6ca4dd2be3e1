using System.Diagnostics;

namespace DataOrder.Workbook;

/// <summary>Progress on one line that is redrawn in a terminal, and as an occasional line in a log.</summary>
internal sealed class StatusLine(TextWriter output) : IDisposable
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(15);

    private readonly bool terminal = output == Console.Out && !Console.IsOutputRedirected;
    private readonly Stopwatch sinceLogged = Stopwatch.StartNew();
    private int drawn;

    public void Show(string text)
    {
        text = string.Concat(text.Where(letter => !char.IsControl(letter)));
        if (terminal)
        {
            text = text[..Math.Min(text.Length, Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79)];
            output.Write($"\r{text.PadRight(drawn)}\r");
            drawn = text.Length;
        }
        else if (sinceLogged.Elapsed >= LogInterval)
        {
            output.WriteLine($"  {text}");
            sinceLogged.Restart();
        }
    }

    /// <summary>Replaces the progress with a line that stays.</summary>
    public void End(string text)
    {
        Dispose();
        output.WriteLine(text);
    }

    public void Dispose()
    {
        if (drawn > 0)
        {
            Show("");
        }
    }
}
