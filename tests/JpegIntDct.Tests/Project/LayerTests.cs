using System.Text.RegularExpressions;

namespace JpegIntDct.Tests;

/// <summary>Holds the codec to the layers that docs/architecture.md draws.</summary>
public partial class LayerTests
{
    private static readonly string Root = Repository.PathOf("src/JpegIntDct");

    /// <summary>By folder, its line in the drawing. The front door's files are in no folder.</summary>
    private static readonly Dictionary<string, int> Layers = ReadLayers();

    private static readonly (string Folder, string Name, string Code)[] Files =
    [
        .. Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar))
            .Where(parts => parts[0] is not ("bin" or "obj"))
            .Select(
                parts =>
                    (parts.Length == 1 ? "" : parts[0], parts[^1],
                        CommentOrText().Replace(File.ReadAllText(Path.Combine([Root, .. parts])), " "))),
    ];

    [Test]
    public void TheDrawingHasEveryFolder() => Assert.That(Files.Select(file => file.Folder).Distinct(), Is.EquivalentTo(Layers.Keys));

    [Test]
    public void EachFolderUsesOnlyThoseBelowIt() => Assert.That(Breaches(Files), Is.Empty, () => string.Join('\n', Breaches(Files)));

    [Test]
    public void ABreachIsNoticed() => Assert.That(
        Breaches([.. Files, ("Color", "Sideways.cs", "var a = new BitReader();"), ("Model", "Upward.cs", "Jpeg.Decode(x);")]),
        Is.SupersetOf(["Color/Sideways.cs uses BitReader of Entropy/", "Model/Upward.cs uses Jpeg of /"]));

    private static List<string> Breaches((string Folder, string Name, string Code)[] files)
    {
        ILookup<string, string> homes = files.SelectMany(
            file => TopLevelType().Matches(file.Code).Select(type => (type.Groups[1].Value, file.Folder)))
            .Distinct().ToLookup(type => type.Value, type => type.Folder);

        // A name that a folder gives to something of its own, such as a property, does not stand for another folder's type there.
        ILookup<string, string> members = files.SelectMany(
            file => Member().Matches(file.Code).Select(member => (member.Groups[1].Value, file.Folder)))
            .ToLookup(member => member.Value, member => member.Folder);
        return
        [
            .. from file in files
               from name in Name().Matches(file.Code).Select(name => name.Value).Distinct()
               where homes.Contains(name) && !members[name].Contains(file.Folder)
               where homes[name].All(home => home != file.Folder && Layers[home] <= Layers[file.Folder])
               select $"{file.Folder}/{file.Name} uses {name} of {homes[name].First()}/",
        ];
    }

    private static Dictionary<string, int> ReadLayers()
    {
        string[] lines = [.. File.ReadLines(Repository.PathOf("docs/architecture.md"))
            .SkipWhile(line => !line.StartsWith("    Jpeg", StringComparison.Ordinal)).TakeWhile(line => line != "")];
        return lines.SelectMany((line, layer) => Folder().Matches(line).Select(folder => (folder.Groups[1].Value, layer)))
            .Append(("", 0)).ToDictionary();
    }

    [GeneratedRegex(""""
        //.*|"(?:[^"\\\n]|\\.)*"
        """")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|interface|enum|record) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    /// <summary>A member, an enum's value or a nested type, unless it has the type of its own name.</summary>
    [GeneratedRegex(
        @"^ {4,}(?:(?:public|internal|private|protected) [^=\n]*?(?<=[\w>\]?)]) )?\b([A-Z]\w*)(?<!\b\1\?? \1)(?: \{| =|;|,$|\(.*\)(?: =>.*)?$|$)", RegexOptions.Multiline)]
    private static partial Regex Member();

    [GeneratedRegex(@"(?<![.\w]|\b(?:int|long|bool) )[A-Z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"(\w+)/")]
    private static partial Regex Folder();
}
