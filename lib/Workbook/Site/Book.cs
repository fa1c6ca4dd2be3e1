namespace DataOrder.Workbook;

/// <summary>The static site in artifacts/book.</summary>
internal sealed class Book(Checkout checkout, string katex)
{
    public static async Task<Book> OpenAsync(Checkout checkout, CancellationToken cancellation)
    {
        var own = typeof(Book).Assembly;
        foreach (string name in own.GetManifestResourceNames())
        {
            using Stream? asset = own.GetManifestResourceStream(name);
            AtomicFile.Write(Path.Combine(checkout.Book, "assets", name), file => asset?.CopyTo(file));
        }

        var plotly = System.Reflection.Assembly.Load("Plotly.NET");
        using Stream? script = plotly.GetManifestResourceStream(plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal)));
        AtomicFile.Write(Path.Combine(checkout.Book, "assets", "plotly.min.js"), file => script?.CopyTo(file));
        return new(checkout, await Katex.ProvideAsync(checkout.Book, cancellation));
    }

    public void Write()
    {
        foreach (Chapter chapter in checkout.Chapters().Where(chapter => File.Exists(chapter.In(checkout.Book))))
        {
            Notebook notebook = Notebook.Read(chapter.In(checkout.Book));
            var prose = new Prose(url => url.Replace(".ipynb", ".html", StringComparison.Ordinal));
            string body = string.Join('\n', notebook.Cells.Select(cell => CellHtml.Render(cell, prose)));
            AtomicFile.WriteText(chapter.In(checkout.Book, ".html"), $"""
                <!doctype html>
                <html lang="en"><meta charset="utf-8"><title>{Html.Escape(notebook.Title)}</title>
                <link rel="stylesheet" href="{katex}/katex.min.css"><link rel="stylesheet" href="assets/book.css">
                <script defer src="{katex}/katex.min.js"></script><script defer src="assets/plotly.min.js"></script><script defer src="assets/book.js"></script>
                <main>{body}</main>
                """);
        }
    }
}
