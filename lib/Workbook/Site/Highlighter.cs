using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DataOrder.Workbook;

/// <summary>Colours C# with the compiler's own parser.</summary>
internal static class Highlighter
{
    public static string ToHtml(string code)
    {
        var html = new StringBuilder("<pre><code>");
        int written = 0;
        foreach (SyntaxToken token in CSharpSyntaxTree.ParseText(code, new(kind: SourceCodeKind.Script)).GetRoot().DescendantTokens())
        {
            MarkComments(token.LeadingTrivia);
            Mark(token.Span, Style(token));
            MarkComments(token.TrailingTrivia);
        }

        return html.Append(Html.Escape(code[written..])).Append("</code></pre>").ToString();

        void MarkComments(SyntaxTriviaList trivia)
        {
            foreach (SyntaxTrivia item in trivia)
            {
                Mark(item.FullSpan, item.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia or SyntaxKind.SkippedTokensTrivia ? null : "comment");
            }
        }

        void Mark(TextSpan span, string? style)
        {
            if (style is not null && !span.IsEmpty)
            {
                html.Append(Html.Escape(code[written..span.Start])).Append("<span class=\"").Append(style).Append("\">").Append(Html.Escape(code[span.Start..span.End])).Append("</span>");
                written = span.End;
            }
        }
    }

    private static string? Style(SyntaxToken token) => token.Kind() switch
    {
        _ when token.IsKeyword() || token.Parent is IdentifierNameSyntax { IsVar: true } => "keyword",
        SyntaxKind.NumericLiteralToken => "number",
        SyntaxKind.InterpolatedStringTextToken => "string",
        _ when token.Parent is LiteralExpressionSyntax or InterpolatedStringExpressionSyntax => "string",
        SyntaxKind.IdentifierToken when token.GetNextToken().IsKind(SyntaxKind.OpenParenToken) => "call",
        _ => null,
    };
}
