namespace JpegIntDct.Cli;

/// <summary>What <c>info</c> tells of one file.</summary>
internal sealed record FileReport(string Path, JpegInfo Info)
{
    /// <summary>The file's bytes; null if it has not been read to the end.</summary>
    public long? Length { get; init; }

    public IReadOnlyList<JpegWarning> Warnings { get; init; } = [];

    /// <summary>The bytes from the first part after the image to the end of the file.</summary>
    public long Trailer => Info.Trailer is [JpegTrailerPart first, ..] ? Length - first.Offset ?? 0 : 0;

    public string Process => Info.Process.ToString().ToLowerInvariant();

    public string Coding => Info.IsArithmetic ? "arithmetic" : "Huffman";

    public string ColorSpace => Info.ColorSpace is JpegColorSpace.Rgb or JpegColorSpace.Cmyk or JpegColorSpace.Ycck
        ? Info.ColorSpace.ToString().ToUpperInvariant()
        : Info.ColorSpace.ToString();

    /// <summary>As in 4:2:0, or null.</summary>
    public string? Sampling =>
        Info.Sampling is ChromaSampling sampling ? string.Join(':', sampling.ToString().Where(char.IsAsciiDigit)) : null;

    public bool HasResidual => Info.Lossless is LosslessMode.Residual or LosslessMode.Xt;

    /// <summary>The way in which the file is lossless, in the words of <c>--lossless</c>; or null.</summary>
    public string? Lossless => Info.Lossless switch
    {
        LosslessMode.None => null,
        LosslessMode.XtLifting => "xt-lifting",
        LosslessMode mode => mode.ToString().ToLowerInvariant(),
    };
}
