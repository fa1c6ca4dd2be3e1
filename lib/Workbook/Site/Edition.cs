namespace DataOrder.Workbook;

/// <summary>A chapter as the book shows it: today's text, with the newest outputs that came from today's code.</summary>
/// <param name="Chapter">The source.</param>
/// <param name="Notebook">The text and the outputs.</param>
/// <param name="Ran">Whether the outputs come from a run into this book, and not from those saved in the source.</param>
internal sealed record Edition(Chapter Chapter, Notebook Notebook, bool Ran)
{
    public Link Link => new(Chapter.Name + ".html", Notebook.Title ?? Chapter.Name);

    /// <summary>What a reader must know to trust the outputs, as HTML; null after a plain run.</summary>
    public string? Caveat =>
        Notebook.Cells.FirstOrDefault(cell => cell.Failed) is { } failed
            ? FormattableString.Invariant($"The run stopped at an error in <a href=\"{Html.Escape(Link.Url)}#cell-{failed.Number}\">cell {failed.Number}</a>.")
            : Notebook.Origin switch
            {
                null => $"Not run yet: <code>dotnet run --project lib/Workbook -- run {Chapter.Number}</code>",
                { Parameters.Length: > 0 } origin => $"Run with {string.Join(", ", origin.Parameters.Select(setting => $"<code>{Html.Escape(setting)}</code>"))}.",
                _ => Ran ? null : "Not run here: these are the outputs saved with the chapter.",
            };

    public static Edition Of(Chapter chapter, string book)
    {
        Notebook notebook = chapter.Read();
        if (LastRun(chapter.In(book)) is { Origin: { } origin } run && origin.CodeHash == notebook.CodeHash && SameCode(notebook, run, origin))
        {
            notebook.Origin = origin;
            foreach ((Cell cell, Cell executed) in notebook.CodeCells.Zip(run.CodeCells))
            {
                cell.Source = executed.Source;
                cell.SetOutputs(executed.Outputs, executionCount: null);
            }

            return new(chapter, notebook, Ran: true);
        }

        if (notebook.Origin?.CodeHash != notebook.CodeHash)
        {
            notebook.ClearOutputs();
        }

        return new(chapter, notebook, Ran: false);
    }

    private static Notebook? LastRun(string path)
    {
        try
        {
            return File.Exists(path) ? Notebook.Read(path) : null;
        }
        catch (CommandException)
        {
            // A damaged copy must not hold up the other chapters. The next run replaces it.
            return null;
        }
    }

    /// <summary>The executed notebook may have been edited since, and its outputs are then no longer the chapter's.</summary>
    private static bool SameCode(Notebook source, Notebook run, Origin origin)
    {
        return Code(source).SequenceEqual(Code(run));

        IEnumerable<string> Code(Notebook notebook) => notebook.CodeCells.Select(cell => origin.Parameters.Length > 0 && cell.Has("parameters") ? "" : cell.Source);
    }
}
