using System.Buffers.Binary;

namespace JpegIntDct.Cli;

/// <summary>What a <see cref="RowWriter"/> is given.</summary>
/// <param name="Width">Pixels in a row.</param>
/// <param name="Height">Rows.</param>
/// <param name="Channels">1 for grey or for indices into the <see cref="Palette"/>, 3 for RGB, or in a PNG 2 or 4 with alpha.</param>
/// <param name="Bits">Bits in a sample.</param>
internal sealed record RowLayout(int Width, int Height, int Channels, int Bits)
{
    /// <summary>Red, green and blue bytes for each index, or null.</summary>
    public byte[]? Palette { get; init; }

    public JpegMetadata Metadata { get; init; } = JpegMetadata.Empty;

    public int RowBytes => Width * Channels * (Bits > 8 ? 2 : 1);

    /// <summary>The palette, or for grey a ramp of 256 entries.</summary>
    public byte[] PaletteOrRamp() => Palette ?? [.. Enumerable.Range(0, 3 * 256).Select(i => (byte)(i / 3))];
}

/// <summary>Writes an image file from the top row down, with the bytes that djpeg writes.</summary>
internal abstract class RowWriter : IDisposable
{
    /// <summary>Takes whole rows, and may change them.</summary>
    public abstract void Write(Span<byte> rows);

    public virtual void Finish()
    {
    }

    public virtual void Dispose()
    {
    }

    protected static void ToBigEndian(Span<byte> samples)
    {
        if (BitConverter.IsLittleEndian)
        {
            Span<ushort> words = MemoryMarshal.Cast<byte, ushort>(samples);
            BinaryPrimitives.ReverseEndianness(words, words);
        }
    }

    /// <summary>The low 16 bits of a number, least significant byte first.</summary>
    protected static byte[] Short(int value) => [(byte)value, (byte)(value >> 8)];

    protected static void CheckSides(RowLayout layout, string format)
    {
        if (layout.Width > ushort.MaxValue || layout.Height > ushort.MaxValue)
        {
            throw new ToolException($"The image is {layout.Width}x{layout.Height}, and {format} allows at most {ushort.MaxValue} a side.");
        }
    }
}
