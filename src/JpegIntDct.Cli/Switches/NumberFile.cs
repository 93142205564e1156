using System.Text;

namespace JpegIntDct.Cli;

/// <summary>A text file of whole numbers, punctuation and # comments, in whatever encoding and line endings an editor gave it.</summary>
internal sealed class NumberFile
{
    private readonly string _path;
    private readonly string _text;
    private int _at;

    public NumberFile(string path)
    {
        _path = path;
        byte[] bytes = InputFile.ReadAll(path);

        // These files begin with an ASCII character, so without a byte-order mark, a zero beside it gives UTF-16 away.
        Encoding unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        _text = reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd('\x1A', '\0');
    }

    public bool AtEnd => Peek() < 0;

    public bool AtNumber => Peek() is >= '0' and <= '9';

    /// <summary>Takes this character if it comes next.</summary>
    public bool Take(char punctuation)
    {
        bool found = Peek() == punctuation;
        _at += found ? 1 : 0;
        return found;
    }

    /// <summary>Takes one mark between numbers, if it is none of those that carry meaning.</summary>
    public void SkipSeparator(string meaningful)
    {
        if (Peek() is >= 0 and int next && !char.IsLetterOrDigit((char)next) && !meaningful.Contains((char)next))
        {
            _at++;
        }
    }

    /// <summary>Takes a number; <paramref name="role"/> names it if there is none.</summary>
    public int Number(string role)
    {
        if (!AtNumber)
        {
            throw Unexpected(role);
        }

        int start = _at;
        long number = 0;
        for (; _at < _text.Length && char.IsAsciiDigit(_text[_at]); _at++)
        {
            number = Math.Min((number * 10) + (_text[_at] - '0'), int.MaxValue);
        }

        // libjpeg would take 16.5 for two numbers, and shift all that follow.
        if (_text.AsSpan(_at) is ['.', >= '0' and <= '9', ..])
        {
            _at = start;
            throw Unexpected("a whole number");
        }

        return (int)number;
    }

    public ToolException Unexpected(string expected)
    {
        string found = AtEnd ? "the file ends" : $"found '{string.Concat(_text.Skip(_at).TakeWhile(c => !char.IsWhiteSpace(c)).Take(20))}'";
        return Fault($"expected {expected}, but {found}.");
    }

    public ToolException Fault(string message) =>
        new($"{_path}, line {(AtEnd ? _text.AsSpan().TrimEnd() : _text.AsSpan(0, _at)).Count('\n') + 1}: {message}");

    private int Peek()
    {
        while (_at < _text.Length && (char.IsWhiteSpace(_text[_at]) || _text[_at] is '#' or '\uFEFF' or '\u200B'))
        {
            _at = _text[_at] != '#' ? _at + 1 : _text.IndexOf('\n', _at) is >= 0 and int end ? end : _text.Length;
        }

        return _at < _text.Length ? _text[_at] : -1;
    }
}
