using System.Text.RegularExpressions;

namespace JpegIntDct.Tests;

/// <summary>Holds the codec to the layers that docs/architecture.md draws.</summary>
public partial class LayerTests
{
    private static readonly string Root = Repository.PathOf("src/JpegIntDct");

    /// <summary>By folder, its line in the drawing. The front door's files are in no folder.</summary>
    private static readonly Dictionary<string, int> Layers = File.ReadLines(Repository.PathOf("docs/architecture.md"))
        .SkipWhile(line => line != "## Layers").SkipWhile(line => !line.StartsWith("    ", StringComparison.Ordinal))
        .TakeWhile(line => line != "")
        .SelectMany((line, layer) => DrawnFolder().Matches(line).Select(folder => (folder.Groups[1].Value, layer))).ToDictionary();

    private static readonly Source[] Files =
    [
        .. Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories)
            .Select(path => new Source(
                Path.GetRelativePath(Root, path).Replace('\\', '/'), CommentOrText().Replace(File.ReadAllText(path), " ")))
            .Where(file => file.Folder is not ("bin" or "obj")),
    ];

    [Test]
    public void TheDrawingHasEveryFolder() => Assert.That(Files.Select(file => file.Folder).Distinct(), Is.EquivalentTo(Layers.Keys));

    [Test]
    public void InternalTypesTakeTheirFoldersNamespace() => Assert.That(
        from file in Files
        from type in TopLevelType().Matches(file.Code)
        let folders = type.Groups[1].Value == "public" ? [] : file.Path.Split('/')[..^1]
        where !file.Code.Contains($"namespace {string.Join('.', ["JpegIntDct", .. folders])};", StringComparison.Ordinal)
        select $"{type.Groups[2]} in {file.Path}",
        Is.Empty);

    [Test]
    public void EachFolderUsesOnlyThoseBelowIt() => Assert.That(Breaches(Files), Is.Empty, () => string.Join('\n', Breaches(Files)));

    [Test]
    public void ABreachIsNoticed() => Assert.That(
        Breaches([.. Files, new("Colors/Sideways.cs", "using JpegIntDct.Sampling;"), new("Frames/Upward.cs", "Jpeg.Decode(x);")]),
        Is.SupersetOf(["Colors/Sideways.cs uses Sampling/", "Frames/Upward.cs uses Jpeg of /"]));

    /// <summary>
    /// A folder's internal types show in the <c>using</c> lines. Those of the root namespace need none, and are found by name.
    /// </summary>
    private static List<string> Breaches(Source[] files)
    {
        bool IsBreach(Source file, string home) => home != file.Folder && Layers.GetValueOrDefault(home, -1) <= Layers[file.Folder];
        ILookup<string, string> homes = files.Where(file => file.Code.Contains("namespace JpegIntDct;", StringComparison.Ordinal))
            .SelectMany(file => TopLevelType().Matches(file.Code).Select(type => (type.Groups[2].Value, file.Folder)))
            .ToLookup(type => type.Value, type => type.Folder);
        return
        [
            .. from file in files
               from used in UsedFolder().Matches(file.Code)
               where IsBreach(file, used.Groups[1].Value)
               select $"{file.Path} uses {used.Groups[1]}/",
            .. from file in files
               from name in Name().Matches(file.Code).Select(name => name.Value).Distinct()
               where homes.Contains(name) && homes[name].All(home => IsBreach(file, home))
               select $"{file.Path} uses {name} of {homes[name].First()}/",
        ];
    }

    [GeneratedRegex(""""
        //.*|"(?:[^"\\\n]|\\.)*"
        """")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"^(public|internal) [a-z ]*(?:class|struct|interface|enum|record) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"using (?:static )?JpegIntDct\.(\w+)")]
    private static partial Regex UsedFolder();

    [GeneratedRegex(@"(?<![.\w]|\b(?:int|long|bool) )[A-Z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"(\w+)/|JpegWriter")]
    private static partial Regex DrawnFolder();

    private sealed record Source(string Path, string Code)
    {
        public string Folder => Path.Contains('/', StringComparison.Ordinal) ? Path.Split('/')[0] : "";
    }
}
