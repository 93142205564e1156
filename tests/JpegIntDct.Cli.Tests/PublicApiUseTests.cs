using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JpegIntDct.Cli.Tests;

/// <summary>
/// The codec lets the tool see its internals for the sake of the libjpeg imitations, so the compiler cannot enforce this.
/// </summary>
public class PublicApiUseTests
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; global using System.IO; " +
        "global using System.Linq; global using System.Threading; global using System.Threading.Tasks; " +
        "global using System.Runtime.CompilerServices; global using System.Runtime.InteropServices;";

    [Test]
    public void OnlyTheImitationsOfLibjpegUseInternalsAndOnlyThroughTheSeam()
    {
        string root = Repository.PathOf("src/JpegIntDct.Cli");
        SyntaxTree[] sources =
        [
            .. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
                .Where(path => path.Split('/') is not ["bin" or "obj", ..])
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, path)), path: path)),
        ];
        var tool = CSharpCompilation.Create("jpegint", [.. sources, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
                .Where(path => Path.GetFileName(path) is not ("jpegint.dll" or "JpegIntDct.Cli.Tests.dll"))
                .Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(
                OutputKind.ConsoleApplication, allowUnsafe: true, publicSign: true,
                cryptoPublicKey: [.. typeof(Jpeg).Assembly.GetName().GetPublicKey()]));

        (string File, ISymbol Symbol)[] uses =
        [
            .. from source in sources
               let model = tool.GetSemanticModel(source)
               from name in source.GetRoot().DescendantNodes()
               where name is SimpleNameSyntax or BaseObjectCreationExpressionSyntax
               let symbol = model.GetSymbolInfo(name).Symbol
               where symbol is not (null or INamespaceSymbol or IParameterSymbol)
                   && symbol.ContainingAssembly?.Name.StartsWith("JpegIntDct", StringComparison.Ordinal) == true
               where !IsPublic(symbol)
               select (source.FilePath, symbol),
        ];

        Assert.That(uses.Select(use => use.Symbol.Name), Does.Contain("LibjpegSeam"), "The search must find the uses that are allowed.");
        string[] trespasses = [.. uses.Where(use => !use.File.StartsWith("Classic/", StringComparison.Ordinal) || !IsSeam(use.Symbol))
            .Select(use => $"{use.File}: {use.Symbol}").Distinct()];
        Assert.That(trespasses, Is.Empty, string.Join('\n', trespasses));
    }

    private static bool IsPublic(ISymbol symbol) =>
        symbol is null
            || (symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected && IsPublic(symbol.ContainingType));

    /// <summary>
    /// The seam is <c>LibjpegSeam</c>, the types beside it that it hands out, and T.81's descriptions that those are made of.
    /// </summary>
    private static bool IsSeam(ISymbol symbol) =>
        symbol.ContainingNamespace.ToString().Split('.') is ["JpegIntDct", "Compatibility" or "Frames", ..];
}
