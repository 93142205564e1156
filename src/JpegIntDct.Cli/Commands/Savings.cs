namespace JpegIntDct.Cli;

/// <summary>Sums the sizes of a batch's files before and after.</summary>
internal sealed class Savings
{
    private long _before, _after;
    private int _grown;

    /// <summary>Null if no file was counted.</summary>
    public string? Summary => _before == 0 ? null : FormattableString.Invariant(
        $"{Size(_before)} became {Size(_after)}: {Size(Math.Abs(_before - _after))} {(_after > _before ? "more" : "saved")}") +
        FormattableString.Invariant($" ({100.0 * Math.Abs(_before - _after) / _before:0.#}%).") +
        (_grown == 0 ? "" : $" {_grown} {(_grown == 1 ? "file" : "files")} grew.");

    /// <summary>Counts a job that is done, unless its input was a pipe.</summary>
    public void Add(Job job)
    {
        if (LengthOf(job.Input) is > 0 and long before && LengthOf(job.Output) is > 0 and long after)
        {
            (_before, _after, _grown) = (_before + before, _after + after, _grown + (after > before ? 1 : 0));
        }
    }

    private static long LengthOf(string path) => new FileInfo(Paths.Resolve(path)) is { Exists: true } file ? file.Length : 0;

    private static string Size(long bytes) => FormattableString.Invariant(bytes switch
    {
        < 10_000 => (FormattableString)$"{bytes} bytes",
        < 1_000_000 => $"{bytes / 1e3:0.0} kB",
        < 1_000_000_000 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e9:0.00} GB",
    });
}
