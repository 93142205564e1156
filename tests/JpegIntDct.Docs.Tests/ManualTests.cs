using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JpegIntDct.Docs.Tests;

/// <summary>Compiles and runs each C# sample of the manual, in a folder with the files that they read, and follows its links.</summary>
[SetCulture("")]
public partial class ManualTests
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using JpegIntDct;
        """;

    internal static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
        .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Append("README.md").Order();

    private static IEnumerable<TestCaseData> Samples => Pages.SelectMany(page =>
        SamplesOf(page).Select((code, i) => new TestCaseData(code).SetArgDisplayNames($"{page} {i + 1}")));

    [TestCaseSource(nameof(Samples))]
    public void SampleGivesTheResultsThatItStates(string code) => Assert.That(Run(code), Is.Empty);

    [Test]
    public void AWrongResultIsNoticed() => Assert.That(Run("""
        Console.WriteLine(1 + 1);   // 2
        Console.WriteLine(1 + 2);   // 2
        foreach (int i in new[] { 1, 2 }) Console.WriteLine($"{i} of {2.5}");   // 1 of 2.5; 2 of …
        if (args.Length > 0) Console.WriteLine(true);   // True
        """), Is.EquivalentTo((string[])
        ["The comment says '2', but the sample prints '3'.", "The comment says 'True', but the sample prints ''."]));

    [TestCaseSource(nameof(Pages))]
    public void LinksLeadSomewhere(string page)
    {
        bool Exists(Match link)
        {
            string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
            return Path.Exists(Repository.PathOf(target)) && (!link.Groups[2].Success || Anchors(target).Contains(link.Groups[2].Value));
        }

        Assert.That(Link().Matches(Read(page)).Where(link => !Exists(link)).Select(link => link.Value), Is.Empty);
    }

    [Test]
    public void TheReadmeLinksToEveryPage() =>
        Assert.That(Link().Matches(Read("README.md")).Select(link => link.Groups[1].Value).Append("README.md"), Is.SupersetOf(Pages));

    internal static IEnumerable<string> SamplesOf(string page) => Fence().Matches(Read(page)).Select(fence => fence.Groups[1].Value);

    /// <summary>Compiles a sample, and returns a call of it.</summary>
    internal static Action Compile(SyntaxTree code)
    {
        var program = new MemoryStream();
        var result = CSharpCompilation.Create($"Sample{Guid.NewGuid():N}", [CSharpSyntaxTree.ParseText(Usings), code], References)
            .Emit(program);
        Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), Is.Empty);
        MethodInfo main = Assembly.Load(program.ToArray()).EntryPoint;
        return () => Assert.That(() => main.Invoke(null, [Array.Empty<string>()]), Throws.Nothing);
    }

    internal static void InNewFolder(Action work)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("jpegint-sample-");
        string before = Environment.CurrentDirectory;
        try
        {
            Environment.CurrentDirectory = folder.FullName;
            work();
        }
        finally
        {
            Environment.CurrentDirectory = before;
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Runs a sample, and returns the results that it states wrongly.</summary>
    private static string[] Run(string code)
    {
        Action sample = Compile(StatedResults.Redirect(code));
        InNewFolder(() =>
        {
            File.Copy(Repository.PathOf("testimages/landscape.png"), "photo.png");
            PixelImage photo = Pictures.Load("photo.png");
            byte[] jpeg = Jpeg.Encode(photo.View);
            File.WriteAllBytes("photo.jpg", jpeg);
            File.WriteAllBytes("document.pdf", Containers.Pdf(jpeg, photo));
            File.WriteAllBytes("photo.tif", Containers.Tiff("ycbcr"));
            sample();
        });
        return StatedResults.Faults();
    }

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Anchors(string page) => Read(page).Split('\n').Where(line => line.StartsWith('#'))
        .Select(line =>
            string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c == '-')));

    [GeneratedRegex(@"^```csharp\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([\w./-]*)(?:#([\w-]+))?\)")]
    private static partial Regex Link();
}
