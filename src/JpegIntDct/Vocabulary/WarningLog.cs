namespace JpegIntDct.Vocabulary;

/// <summary>Collects warnings, or in strict mode throws at the first.</summary>
internal sealed class WarningLog
{
    /// <summary>A ruined file can have damage in every block.</summary>
    private const int MostKept = 100;

    private List<JpegWarning>? _warnings;
    private bool _strict;

    public int Count => _warnings?.Count ?? 0;

    public void Reset(bool strict) => (_warnings, _strict) = (null, strict);

    public void Add(JpegWarningKind kind, string message, long offset) => Insert(Count, new JpegWarning(kind, message, offset));

    public void Insert(int index, JpegWarning warning)
    {
        if (_strict)
        {
            throw new InvalidJpegException(warning.Message, warning.Offset);
        }

        if (index < MostKept)
        {
            (_warnings ??= []).Insert(index, warning);
            CollectionsMarshal.SetCount(_warnings, Math.Min(Count, MostKept));
        }
    }

    public IReadOnlyList<JpegWarning> ToList() => _warnings is null ? [] : _warnings.ToArray();
}
