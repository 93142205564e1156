namespace JpegIntDct;

/// <summary>Collects warnings, or in strict mode throws at the first.</summary>
internal sealed class WarningLog
{
    /// <summary>A ruined file can have damage in every block.</summary>
    private const int MostKept = 100;

    private List<JpegWarning>? _warnings;
    private bool _strict;

    public int Count => _warnings?.Count ?? 0;

    public void Reset(bool strict) => (_warnings, _strict) = (null, strict);

    public void Add(JpegWarningKind kind, string message, long offset)
    {
        if (_strict)
        {
            throw new InvalidJpegException(message, offset);
        }

        if (Count < MostKept)
        {
            (_warnings ??= []).Add(new JpegWarning(kind, message, offset));
        }
    }

    public IReadOnlyList<JpegWarning> ToList() => _warnings is null ? [] : _warnings.ToArray();
}
