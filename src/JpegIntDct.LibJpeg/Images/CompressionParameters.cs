namespace BitMiracle.LibJpeg;

/// <summary>How a <see cref="JpegImage"/> is encoded.</summary>
public class CompressionParameters
{
    /// <summary>1 to 100, on libjpeg's scale; 75 unless set.</summary>
    public int Quality { get; set; } = 75;

    /// <summary>The strength of a blur that hides dithering in the pixels, 0 to 100.</summary>
    public int SmoothingFactor { get; set; }

    /// <summary>Whether to write libjpeg's standard progression.</summary>
    public bool SimpleProgressive { get; set; }

    private (int, int, bool) Values => (Quality, SmoothingFactor, SimpleProgressive);

    /// <summary>Whether <paramref name="obj"/> holds the same three values.</summary>
    public override bool Equals(object? obj) => obj is CompressionParameters other && Values == other.Values;

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    internal CompressionParameters Copy() =>
        new() { Quality = Quality, SmoothingFactor = SmoothingFactor, SimpleProgressive = SimpleProgressive };
}
