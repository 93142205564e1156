namespace JpegIntDct.Cli;

/// <summary>One file to convert.</summary>
/// <param name="Input">A path, or <see cref="InputFile.Standard"/>.</param>
/// <param name="Output">A path, or <see cref="InputFile.Standard"/>.</param>
internal sealed record Job(string Input, string Output)
{
    /// <summary>Whether the user gave the output's name, rather than the tool making it up.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Why the job must not run, or null.</summary>
    public string? Obstacle { get; init; }
}

/// <summary>Works out which files a command line means, and where each one goes.</summary>
/// <param name="output">The file or folder to write to; null to write beside each input.</param>
/// <param name="extension">The extension for names that are made up, with its dot.</param>
/// <param name="takes">Whether a file of a kind, found in a folder, is one to convert.</param>
/// <param name="recursive">Whether to look in folders within folders.</param>
internal sealed class BatchPlan(string? output, string extension, Func<ImageKind, bool> takes, bool recursive)
{
    /// <summary>How many files in the folders were not of a kind to convert.</summary>
    public int PassedOver { get; private set; }

    /// <summary>How many files in the folders have the output's format, and were passed over for that reason.</summary>
    public int AlreadyConverted { get; private set; }

    /// <summary>Whether the command line asks for one file, and so needs no progress or summary.</summary>
    public static bool IsSingle(string[] inputs) => inputs is [string only] && !Directory.Exists(only) && !IsPattern(only);

    public List<Job> Jobs(string[] inputs)
    {
        bool intoFolder = output is not null && (Directory.Exists(output) || Path.EndsInDirectorySeparator(output));
        if (IsSingle(inputs) && !intoFolder && (output is not null || inputs[0] == InputFile.Standard))
        {
            return [new Job(inputs[0], output ?? InputFile.Standard) { IsNamed = true }];
        }

        if (inputs.Contains(InputFile.Standard))
        {
            throw new ToolException("Standard input must be the only input, and -o must name a file for it.");
        }

        if (output is not null && !intoFolder
            && (output == InputFile.Standard || File.Exists(output) || ImageKinds.OfPath(output) is not null))
        {
            throw new ToolException($"With many files or a folder, -o must name a folder, and '{output}' names a file.");
        }

        List<(string Path, string Name)> found =
            [.. inputs.SelectMany(Expand).DistinctBy(file => Path.GetFullPath(file.Path), Paths.Comparer)];
        return found.Count > 0 ? Name(found) : throw new ToolException($"There is no file to convert in '{string.Join("', '", inputs)}'." +
            (AlreadyConverted > 0 ? " To compress its JPEGs again, name another folder for them with -o." : ""));
    }

    /// <summary>Windows leaves wildcards to the program.</summary>
    private static bool IsPattern(string path) => Path.GetFileName(path.AsSpan()).ContainsAny('*', '?') && !Path.Exists(path);

    /// <summary>The files that an input stands for, each with its name under the output folder.</summary>
    private List<(string Path, string Name)> Expand(string input)
    {
        if (!Directory.Exists(input) && !IsPattern(input))
        {
            return input.Length > 0 ? [(input, Path.GetFileName(input))] : throw new ToolException("An input's name is empty.");
        }

        (string folder, string pattern) = Directory.Exists(input)
            ? (input, "*")
            : (Path.GetDirectoryName(input) is { Length: > 0 } parent ? parent : ".", Path.GetFileName(input));
        string[] files = [.. Walk(folder, pattern)];
        ILookup<bool, string> images = files.Where(file => ImageKinds.OfPath(file) is ImageKind kind && takes(kind))
            .ToLookup(file => ImageKinds.OfPath(file) == ImageKinds.OfPath(extension));

        // A file of the output's format may be the output of an earlier run, and each run would then compress the last one's again.
        // So it is taken only on its way to another folder, and only if no other image beside it has its name.
        bool goesElsewhere = output is not null && !Paths.Comparer.Equals(Paths.Resolve(output), Paths.Resolve(folder));
        var made =
            images[false].SelectMany(file => (string[])[Path.ChangeExtension(file, extension), file + extension]).ToHashSet(Paths.Comparer);
        string[] again = [.. images[true].Where(file => goesElsewhere && !made.Contains(file))];
        List<(string, string)> taken = [.. images[false].Concat(again).Select(file => (file, Path.GetRelativePath(folder, file)))];
        PassedOver += files.Length - images[false].Count() - images[true].Count();
        AlreadyConverted += images[true].Count() - again.Length;
        return taken;
    }

    /// <summary>Leaves out hidden files, links to folders, which can loop, and the output of an earlier run.</summary>
    private IEnumerable<string> Walk(string folder, string pattern)
    {
        var visible = new EnumerationOptions { IgnoreInaccessible = false };
        IEnumerable<string> below = recursive ? Directory.GetDirectories(folder, "*", visible) : [];
        return Directory.GetFiles(folder, pattern, visible).Order(StringComparer.Ordinal).Concat(below.Order(StringComparer.Ordinal)
            .Where(inner => new DirectoryInfo(inner).LinkTarget is null && (output is null || Path.GetRelativePath(inner, output) != "."))
            .SelectMany(inner => Walk(inner, pattern)));
    }

    private List<Job> Name(List<(string Path, string Name)> files)
    {
        string Stem((string Path, string Name) file) => output is null ? file.Path : Path.Join(output, file.Name);
        string Usual((string, string) file) => Path.ChangeExtension(Stem(file), extension);

        // a.png and a.bmp become a.png.jpg and a.bmp.jpg.
        var shared = files.CountBy(Usual, Paths.Comparer).Where(name => name.Value > 1).Select(name => name.Key).ToHashSet(Paths.Comparer);
        var inputs = files.Select(file => Paths.Resolve(file.Path)).ToHashSet(Paths.Comparer);
        var outputs = new HashSet<string>(Paths.Comparer);
        return files.ConvertAll(file =>
        {
            string target = shared.Contains(Usual(file)) ? Stem(file) + extension : Usual(file), resolved = Paths.Resolve(target);
            return new Job(file.Path, target)
            {
                Obstacle = inputs.Contains(resolved) ? $"'{target}' is an input, and is left as it is. Name another place with -o."
                    : !outputs.Add(resolved) ? $"'{target}' is the output of another file of the same name."
                    : output is null && Path.Exists(target) ? $"'{target}' exists already. To replace it, name it or its folder with -o."
                    : null,
            };
        });
    }
}
