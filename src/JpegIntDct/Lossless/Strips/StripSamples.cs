using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Strips;

/// <summary>The samples of a strip, one channel after another, in coding order.</summary>
internal sealed class StripSamples : IDisposable
{
    private PooledBuffer<ushort> _buffer;

    public StripSamples(SampleLayout layout, int width, int rows)
    {
        (Layout, Width, Rows) = (layout, width, rows);
        _buffer.Resize(width * rows * layout.Channels);
        _buffer.Span.Clear();
    }

    public SampleLayout Layout { get; }

    public int Width { get; }

    public int Rows { get; }

    public Span<ushort> All => _buffer.Span;

    public Span<ushort> Colors => _buffer.Span[..(Width * Rows * Layout.Colors)];

    /// <summary>Empty without alpha.</summary>
    public Span<ushort> Alpha => _buffer.Span[Colors.Length..];

    public Span<ushort> this[int channel] => _buffer.Span.Slice(channel * Width * Rows, Width * Rows);

    /// <summary>Takes the samples from rows without gaps in the layout's format.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Split(ReadOnlySpan<byte> pixels)
    {
        ReadOnlySpan<ushort> words = MemoryMarshal.Cast<byte, ushort>(pixels);
        (bool wide, int channels) = (Layout.Format.BytesPerSample() == 2, Layout.Channels);
        for (int channel = 0; channel < channels; channel++)
        {
            Span<ushort> plane = this[channel];
            for (int i = 0, at = Layout.PositionOf(channel); i < plane.Length; i++, at += channels)
            {
                plane[i] = wide ? words[at] : pixels[at];
            }
        }
    }

    /// <summary>The inverse of <see cref="Split"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Merge(Span<byte> pixels)
    {
        Span<ushort> words = MemoryMarshal.Cast<byte, ushort>(pixels);
        (bool wide, int channels) = (Layout.Format.BytesPerSample() == 2, Layout.Channels);
        for (int channel = 0; channel < channels; channel++)
        {
            ReadOnlySpan<ushort> plane = this[channel];
            for (int i = 0, at = Layout.PositionOf(channel); i < plane.Length; i++, at += channels)
            {
                if (wide)
                {
                    words[at] = plane[i];
                }
                else
                {
                    pixels[at] = (byte)plane[i];
                }
            }
        }
    }

    public void Dispose() => _buffer.Release();
}
