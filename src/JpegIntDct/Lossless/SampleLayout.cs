namespace JpegIntDct.Lossless;

/// <summary>The kind of pixels that a lossless file restores.</summary>
/// <param name="Format">Their format, with red before blue.</param>
/// <param name="Bits">The bits in use in a sample, which set the scale against the base.</param>
internal readonly record struct SampleLayout(PixelFormat Format, int Bits)
{
    public int Channels => Format.Channels();

    /// <summary>The channels that the base has too: all but alpha.</summary>
    public int Colors => Channels - (Format.HasAlpha() ? 1 : 0);

    public int White => (1 << Bits) - 1;

    /// <summary>
    /// The largest value that a sample's bytes can hold. A caller's samples may pass <see cref="White"/>, and are kept all the same.
    /// </summary>
    public int Largest => (1 << (8 * Format.BytesPerSample())) - 1;

    public PixelFormat BaseFormat => Format.IsGray() ? PixelFormat.Gray8 : Format.IsCmyk() ? PixelFormat.Cmyk32 : PixelFormat.Rgb24;

    public static SampleLayout Of(PixelFormat format, int bits) => new(
        format switch
        {
            PixelFormat.Bgr24 => PixelFormat.Rgb24,
            PixelFormat.Bgra32 => PixelFormat.Rgba32,
            _ => format,
        },
        bits);

    /// <summary>These samples in the format that a caller asks for, if any. Sixteen-bit formats keep their depth.</summary>
    public SampleLayout As(PixelFormat? format) => format is { } other ? new(other, other.BytesPerSample() == 1 ? 8 : Bits) : this;

    /// <summary>Where in a pixel a channel lies. The second is coded first, since green is nearest to the base's luminance.</summary>
    public int PositionOf(int channel) => Channels > 1 && channel < 2 ? 1 - channel : channel;
}
