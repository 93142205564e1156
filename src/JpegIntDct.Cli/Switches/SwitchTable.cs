namespace JpegIntDct.Cli;

/// <summary>
/// A command line in libjpeg's syntax: single-dash switches in any case, which may be abbreviated, and then at most one file.
/// A spelling marks its shortest abbreviation with a bar, and spaces separate spellings: <c>"gr|ayscale gr|eyscale"</c>.
/// Where two switches fit, the one added first wins.
/// </summary>
internal sealed class SwitchTable(Terminal terminal)
{
    private readonly List<Entry> _entries = [];
    private bool _stopped;

    public Terminal Terminal => terminal;

    /// <summary>The file named after the switches, or <see cref="InputFile.Standard"/>.</summary>
    public string Input { get; private set; } = InputFile.Standard;

    /// <summary>Whether a word is one of the spellings, or a long enough start of one.</summary>
    public static bool Matches(ReadOnlySpan<char> word, ReadOnlySpan<char> spellings)
    {
        foreach (Range range in spellings.Split(' '))
        {
            ReadOnlySpan<char> spelling = spellings[range];
            int bar = spelling.IndexOf('|');
            ReadOnlySpan<char> needed = bar < 0 ? spelling : spelling[..bar], optional = bar < 0 ? [] : spelling[(bar + 1)..];
            if (word.StartsWith(needed, StringComparison.OrdinalIgnoreCase) &&
                optional.StartsWith(word[needed.Length..], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public void Flag(string spellings, string help, Action set) => _entries.Add(new Entry(spellings, null, help, _ => set()));

    /// <summary>Adds a switch that takes the next word. If <paramref name="set"/> throws FormatException, the word is refused.</summary>
    public void Value(string spellings, string form, string help, Action<string> set) =>
        _entries.Add(new Entry(spellings, form, help, set));

    /// <summary>Adds a switch that takes the next two words.</summary>
    public void Pair(string spellings, string form, string help, Action<string> set, Action<string> setSecond) =>
        _entries.Add(new Entry(spellings, form, help, set, setSecond));

    /// <summary>Called by a switch that has done the whole job.</summary>
    public void Stop() => _stopped = true;

    /// <summary>Applies the switches in order. False if the run is over, as after <c>-version</c>.</summary>
    public bool Parse(ReadOnlySpan<string> args)
    {
        for (; args.Length > 0 && args[0].StartsWith('-') && !_stopped; args = args[1..])
        {
            Entry entry = Find(args[0]);
            if (entry.Form is not null)
            {
                args = args.Length > 1 ? args[1..] : throw new ToolException($"-{NameOf(entry.Spellings)} needs a value: {entry.Form}.");
            }

            Apply(entry, args[0]);
            if (entry.SetSecond is not null)
            {
                args = args.Length > 1 ? args[1..] : throw new ToolException($"-{NameOf(entry.Spellings)} needs two values: {entry.Form}.");
                entry.SetSecond(args[0]);
            }
        }

        if (args.Length > 1 && !_stopped)
        {
            throw new ToolException($"'{args[1]}' follows the input file. Switches come first, and -outfile names the output.");
        }

        Input = args.Length > 0 ? args[0] : Input;
        return !_stopped;
    }

    public void WriteUsage(TextWriter writer)
    {
        writer.WriteLine($"usage: {terminal.Program} [switches] [inputfile]");
        writer.WriteLine("Reads standard input unless a file is named, and writes standard output. Switches may be abbreviated.");
        foreach (Entry entry in _entries.OrderBy(e => NameOf(e.Spellings), StringComparer.Ordinal))
        {
            writer.WriteLine($"  {$"-{NameOf(entry.Spellings)} {entry.Form}",-24} {entry.Help}");
        }
    }

    private static string NameOf(string spellings) => spellings.Split(' ')[0].Replace("|", "");

    private static void Apply(Entry entry, string value)
    {
        try
        {
            entry.Set(value);
        }
        catch (FormatException)
        {
            throw new ToolException($"-{NameOf(entry.Spellings)} cannot be '{value}'. It takes {entry.Form}: {entry.Help}");
        }
    }

    private Entry Find(string word)
    {
        foreach (Entry entry in _entries)
        {
            if (Matches(word.AsSpan(1), entry.Spellings))
            {
                return entry;
            }
        }

        WriteUsage(terminal.Error);
        throw new ToolException($"{word} is not a switch, or is too short to tell which.");
    }

    private sealed record Entry(string Spellings, string? Form, string Help, Action<string> Set, Action<string>? SetSecond = null);
}
