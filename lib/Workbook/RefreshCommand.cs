using System.CommandLine;
using System.ComponentModel;
using System.Text.Json.Nodes;
using DataOrder.Notebooks;

namespace DataOrder.Workbook;

/// <summary>The verb "refresh". A chapter is replaced whole or left as it was.</summary>
internal static class RefreshCommand
{
    /// <summary>The one set whose stand-in may be saved: it has no open licence, so a local mirror may lack it.</summary>
    private const string Exempt = "rcv1";

    public static Command Create(Checkout checkout)
    {
        Argument<string[]> chapters = RunCommand.ChaptersArgument();
        Option<bool> download = RunCommand.DownloadOption();
        var command = new Command("refresh", "Run chapters on the real data and save their outputs in notebooks/. Needs Chrome, Chromium or Edge.") { chapters, download };
        command.SetAction(async (line, cancellation) =>
        {
            (TextWriter output, TextWriter error) = (line.InvocationConfiguration.Output, line.InvocationConfiguration.Error);
            Chapter[] chosen = checkout.Chapters(line.GetValue(chapters) ?? []);
            RequireRealData(line.GetValue(download) ? true : null);

            // A missing browser should show now, not after the first chapter.
            Draw(new JsonObject { ["data"] = new JsonArray(), ["layout"] = new JsonObject() });
            var runner = new ChapterRunner(checkout, line.GetValue(download), output);
            Book book = await Book.OpenAsync(checkout, cancellation);
            return await RunCommand.EachAsync(chosen, error, async chapter =>
            {
                string before = File.ReadAllText(chapter.File);
                Notebook notebook = RunCommand.Prepare([chapter], Parameters.Parse([]))[0].Notebook;
                string? failure = await runner.RunAsync(chapter, notebook, cancellation);
                book.Add(chapter, notebook);
                failure ??= Save(checkout, chapter, before, notebook, Draw);
                if (failure is null)
                {
                    output.WriteLine(FormattableString.Invariant($"  saved notebooks/{chapter.Name}.ipynb, {new FileInfo(chapter.File).Length / 1000} kB"));
                }

                return failure;
            });
        });
        return command;
    }

    /// <summary>Replaces a chapter, which held the text <paramref name="before"/> when it was read, by its run. Returns why not, or null.</summary>
    public static string? Save(Checkout checkout, Chapter chapter, string before, Notebook executed, Func<JsonNode, byte[]> draw)
    {
        SavedOutputs.Prepare(executed, draw, [
            (checkout.Root, "."),
            (Environment.GetEnvironmentVariable("DATAORDER_DATA") is { Length: > 0 } data ? Path.GetFullPath(data) : "", "$DATAORDER_DATA"),
            (Path.GetTempPath(), "$TMPDIR"),
            (Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "~"),
        ]);
        string[] faults = File.ReadAllText(chapter.File) == before ? [.. SavedOutputs.Faults(executed)] : ["it was edited while it ran"];
        if (faults.Length > 0)
        {
            return $"Chapter {chapter.Name} is left as it was: {string.Join("; ", faults)}.";
        }

        executed.Write(chapter.File);
        return null;
    }

    private static byte[] Draw(JsonNode figure)
    {
        try
        {
            return Browser.Draw(figure, "png");
        }
        catch (Exception fault) when (fault is InvalidOperationException or TimeoutException or Win32Exception)
        {
            throw new CommandException(fault.Message, fault);
        }
    }

    private static void RequireRealData(bool? download)
    {
        string[] missing = [.. Datasets.Names.Where(name => name != Exempt && Datasets.Load(name, download).StandIn is not null)];
        if (missing.Length > 0)
        {
            throw new CommandException(
                $"Saved outputs come from the real data, but these sets are missing: {string.Join(", ", missing)}. Set DATAORDER_DATA to a folder that holds them, or add --download.");
        }
    }
}
