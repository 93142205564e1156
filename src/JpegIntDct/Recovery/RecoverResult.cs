namespace JpegIntDct;

/// <summary>What recovery found.</summary>
public sealed class RecoverResult
{
    internal RecoverResult()
    {
    }

    /// <summary>Whether there is a file, and how good it is.</summary>
    public RecoverOutcome Outcome { get; internal init; }

    /// <summary>The outcome, in a sentence or two for the user.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>
    /// The whole file; empty if the outcome is <see cref="RecoverOutcome.NotJpeg"/> or <see cref="RecoverOutcome.OffGrid"/>.
    /// </summary>
    public byte[] Bytes { get; internal init; } = [];

    /// <summary>In how many 8×8 blocks of pixels the file decodes to exactly the colours given.</summary>
    public int ExactBlocks { get; internal init; }

    /// <summary>How many the picture has, with those that its edges cut.</summary>
    public int TotalBlocks { get; internal init; }

    /// <summary>
    /// With <see cref="RecoverOutcome.OffGrid"/>, the column and row at which the first whole MCU starts. Crop the picture there to recover
    /// it.
    /// </summary>
    public (int X, int Y) GridOffset { get; internal init; }

    /// <summary>Why the file does not give back everything: inexact blocks, another decoder, or transparency.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; internal init; } = [];
}

/// <summary>The ways in which recovery can end.</summary>
public enum RecoverOutcome
{
    /// <summary>The pixels are not those of a decoded JPEG, or have been resized or filtered since. There is no file.</summary>
    NotJpeg,

    /// <summary>The picture was a JPEG, but has been cropped off its grid of blocks. There is no file.</summary>
    OffGrid,

    /// <summary>The file is near the picture, but some blocks are not exact.</summary>
    Approximate,

    /// <summary>Every block of the file decodes to exactly the colours given.</summary>
    Exact,
}
