using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JpegIntDct.Docs.Tests;

/// <summary>
/// Checks the results that a sample states. A comment at the end of a <c>Console.WriteLine</c> statement is what that statement prints.
/// If it runs several times, the lines are joined by "; ". An ellipsis, …, stands for any text.
/// </summary>
public static class StatedResults
{
    private static readonly List<(string Stated, StringWriter Printed)> Statements = [];

    /// <summary>What a rewritten statement writes to, in place of the console.</summary>
    public static TextWriter Writer(int statement) => Statements[statement].Printed;

    /// <summary>Starts on a sample, and gives each statement that states its result a writer of its own.</summary>
    internal static SyntaxTree Redirect(string code)
    {
        Statements.Clear();
        SyntaxNode root = CSharpSyntaxTree.ParseText(code).GetRoot();
        var calls = root.DescendantNodes().OfType<MemberAccessExpressionSyntax>()
            .Where(call => call.ToString() == "Console.WriteLine" && call.Parent is InvocationExpressionSyntax && CommentAfter(call) != "");
        return CSharpSyntaxTree.ParseText(root.ReplaceNodes(calls, (call, _) =>
        {
            Statements.Add((CommentAfter(call), new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" }));
            return SyntaxFactory.ParseExpression($"global::{typeof(StatedResults)}.Writer({Statements.Count - 1}).WriteLine")
                .WithTriviaFrom(call);
        }).ToFullString());
    }

    /// <summary>After the sample has run, each comment that was not borne out.</summary>
    internal static string[] Faults() =>
    [
        .. from statement in Statements
           let printed = statement.Printed.ToString().TrimEnd('\n').Replace("\n", "; ")
           where !Regex.IsMatch(printed, $"^{Regex.Escape(statement.Stated).Replace("…", ".+")}$")
           select $"The comment says '{statement.Stated}', but the sample prints '{printed}'.",
    ];

    private static string CommentAfter(SyntaxNode call) => call.FirstAncestorOrSelf<StatementSyntax>()?.GetTrailingTrivia()
        .FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia)).ToString().TrimStart('/').Trim() ?? "";
}
