namespace JpegIntDct.Cli;

/// <summary>Reads a switch's value from left to right. Throws FormatException at what does not fit.</summary>
internal ref struct SwitchValue(string text)
{
    private ReadOnlySpan<char> _rest = text;

    public readonly bool AtEnd => _rest.IsEmpty;

    public readonly bool AtDigit => _rest is [>= '0' and <= '9', ..];

    /// <summary>The number that a value begins with. As in libjpeg, what follows it is ignored.</summary>
    public static int Number(string text, int least = int.MinValue, int most = int.MaxValue) => new SwitchValue(text).Next(least, most);

    /// <summary>The position of the first of the <see cref="SwitchTable"/> spellings that a word fits.</summary>
    public static int Choice(string word, params ReadOnlySpan<string> spellings)
    {
        for (int i = 0; i < spellings.Length; i++)
        {
            if (SwitchTable.Matches(word, spellings[i]))
            {
                return i;
            }
        }

        throw new FormatException();
    }

    /// <summary>Numbers with commas between them.</summary>
    public static List<int> Numbers(string text, int least = int.MinValue, int most = int.MaxValue)
    {
        List<int> numbers = [];
        var value = new SwitchValue(text);
        do
        {
            numbers.Add(value.Next(least, most));
        }
        while (value.HasMoreItems());
        return numbers;
    }

    /// <summary>Takes a whole number, which may have a sign.</summary>
    public int Next(int least = int.MinValue, int most = int.MaxValue)
    {
        _rest = _rest.TrimStart();
        int sign = !Take('+') && Take('-') ? -1 : 1;
        int digits = 0;
        long size = 0;
        for (; digits < _rest.Length && char.IsAsciiDigit(_rest[digits]); digits++)
        {
            size = Math.Min((size * 10) + (_rest[digits] - '0'), int.MaxValue);
        }

        _rest = _rest[digits..];
        int number = sign * (int)size;
        return digits > 0 && number >= least && number <= most ? number : throw new FormatException();
    }

    /// <summary>Takes this character, in either case, if it comes next.</summary>
    public bool Take(char lowerCase)
    {
        bool found = !AtEnd && char.ToLowerInvariant(_rest[0]) == lowerCase;
        _rest = found ? _rest[1..] : _rest;
        return found;
    }

    /// <summary>Takes a character that must come next, and then a number.</summary>
    public int NextAfter(char lowerCase, int least = int.MinValue, int most = int.MaxValue) =>
        Take(lowerCase) ? Next(least, most) : throw new FormatException();

    /// <summary>Takes the comma after an item of a list.</summary>
    public bool HasMoreItems() => !AtEnd && (Take(',') ? !AtEnd : throw new FormatException());
}
