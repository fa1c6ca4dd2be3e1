using System.Text.RegularExpressions;
using DataOrder.Workbook;

namespace DataOrder.Tests;

/// <summary>The conventions of the chapters, on which the command, the book and the handout rely.</summary>
public sealed class ChapterTests
{
    internal static Checkout Checkout { get; } = new(Repository.Root);

    public static TheoryData<string> Names => [.. Checkout.Chapters().Select(chapter => chapter.Name)];

    internal static Notebook Read(string name) => Checkout.Chapters([name]).Single().Read();

    /// <summary>The cells of each exercise, from its question to its solution.</summary>
    internal static IEnumerable<Cell[]> Exercises(Notebook notebook) => notebook.Cells.Where(cell => cell.Has("exercise"))
        .Select(first => notebook.Cells.Skip(first.Number).TakeWhile(cell => !cell.Has("exercise") && Role(cell) != "").Prepend(first).ToArray());

    [Theory]
    [MemberData(nameof(Names))]
    public void The_saved_outputs_come_from_this_code_and_read_on_GitHub(string name)
    {
        string[] faults = [.. SavedOutputs.Faults(Read(name))];

        Assert.True(faults is [], $"{name}: {string.Join("; ", faults)}. Run: dotnet run --project lib/Workbook -- refresh {name[..2]}");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_chapter_has_a_title_the_setup_typed_parameters_and_links_to_its_neighbours(string name)
    {
        Notebook notebook = Read(name);

        Assert.StartsWith($"# {name[..2]} · ", notebook.Cells[0].Source);
        Assert.True(notebook.CodeCells.First().IsSetup);
        string[] lines = Assert.Single(notebook.CodeCells, cell => cell.Has("parameters")).Source.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(lines.Count(line => !line.StartsWith("//", StringComparison.Ordinal)), Parameters.Declared(notebook).Count(variable => !Parameters.TypeOf(variable).IsVar));
        string[] names = [.. Checkout.Chapters().Select(chapter => chapter.Name)];
        Assert.All(names.Where((_, index) => Math.Abs(index - Array.IndexOf(names, name)) == 1), neighbour => Assert.Contains($"]({neighbour}.ipynb)", notebook.Cells[^1].Source));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_chapter_has_exercises_of_each_kind_with_folded_solutions(string name)
    {
        Notebook notebook = Read(name);
        HashSet<string> kinds = [];

        foreach ((int index, Cell[] cells) in Exercises(notebook).Index())
        {
            Assert.StartsWith($"**Exercise {index + 1} (", cells[0].Source);
            string kind = Regex.Match(cells[0].Source, @"\((\w+)\)").Groups[1].Value;
            kinds.Add(kind);
            Assert.Equal(kind == "code" ? "exercise stub check solution" : "exercise solution", string.Join(' ', cells.Select(Role)));
            Assert.Matches(@"(?s)\A<details><summary>Solution</summary>\n\n.+\n\n</details>\z", cells[^1].Source);
        }

        Assert.Equal(["code", "derive", "predict"], kinds.Order());

        // A solution without its tag would reach the students.
        Assert.DoesNotContain(notebook.Cells, cell => cell.Source.Contains("<summary>Solution") && !cell.Has("solution"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_link_of_a_chapter_leads_to_a_file(string name)
    {
        List<string> urls = [];
        var prose = new Prose(url =>
        {
            urls.Add(url);
            return url;
        });
        _ = Read(name).Cells.Where(cell => cell.IsMarkdown).Select(cell => prose.ToHtml(cell.Source)).ToArray();

        Assert.NotEmpty(urls);
        Assert.All(urls.Where(url => !url.Contains("://")), url => Assert.True(Path.Exists(Path.Combine(Checkout.Notebooks, url.Split('#')[0])), url));
    }

    private static string Role(Cell cell) => Array.Find(["exercise", "stub", "check", "solution"], cell.Has) ?? "";
}
