using System.Text.Json.Nodes;

namespace DataOrder.Notebooks;

/// <summary>A statement with the verdict of a run. A cell that shows one enters it in the book's table of verdicts.</summary>
public sealed class Claim
{
    /// <summary>Records a verdict.</summary>
    /// <param name="source">Where the claim is made, such as "Figure 2".</param>
    /// <param name="statement">The claim in one sentence.</param>
    /// <param name="verdict">What the run says, usually from <see cref="Judge"/>.</param>
    /// <param name="evidence">The numbers behind the verdict.</param>
    /// <param name="standIn">The <c>StandIn</c> of the objective. On a stand-in the verdict is always inconclusive.</param>
    public Claim(string source, string statement, Verdict verdict, string evidence, string? standIn = null)
    {
        Source = Require.Text(source);
        Statement = Require.Text(statement);
        Verdict = standIn is null ? verdict : Verdict.Inconclusive;
        Evidence = standIn is null ? Require.Text(evidence) : $"{standIn} On the stand-in: {Require.Text(evidence)}";
    }

    /// <summary>Where the claim is made.</summary>
    public string Source { get; }

    /// <summary>The claim.</summary>
    public string Statement { get; }

    /// <summary>What the run says.</summary>
    public Verdict Verdict { get; }

    /// <summary>The numbers behind the verdict.</summary>
    public string Evidence { get; }

    /// <summary>All of it on one line.</summary>
    public override string ToString() => $"{Source}: {Statement} Verdict: {Word(Verdict)}. {Evidence}";

    internal static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Reproduced => "reproduced",
        Verdict.NotReproduced => "not reproduced",
        _ => "inconclusive",
    };

    internal string ToHtml() => Card.Html(
        Verdict switch { Verdict.Reproduced => Card.Good, Verdict.NotReproduced => Card.Bad, _ => Card.Neutral }, $"{Word(Verdict)} · {Source}", Statement, Evidence);

    internal JsonObject ToJson() => new() { ["source"] = Source, ["statement"] = Statement, ["verdict"] = Word(Verdict), ["evidence"] = Evidence };
}
