using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>The rows that any other decoder shows, from coefficients that are all in memory.</summary>
internal sealed class StoredRows : IDisposable
{
    private readonly PixelBuilder _builder = new();
    private readonly BlockStore[] _coefficients;
    private readonly byte[] _row;

    /// <summary>Prepares for the region of the options. If <paramref name="scans"/> left the image incomplete, it is smoothed.</summary>
    public StoredRows(Frame frame, BlockStore[] coefficients, CoefficientDecoder? scans, DecodeOptions options, long offset)
    {
        var layout = new OutputLayout();
        layout.Set(frame, options with { Format = null }, options.Dct ?? Dct.Accurate, offset);
        if (scans is not null && options.BlockSmoothing)
        {
            BlockSmoother.SmoothIfUseful(scans, layout);
        }

        (_coefficients, _row, Layout) = (coefficients, new byte[layout.RowBytes], new SampleLayout(layout.Format, layout.BitsPerSample));
        _builder.Begin(layout);
    }

    public SampleLayout Layout { get; }

    /// <summary>The region's part of a row of the image, good until the next call.</summary>
    public unsafe ReadOnlySpan<byte> Row(int y)
    {
        fixed (byte* start = _row)
        {
            _builder.Build(_coefficients, y, y + 1, new PinnedRows(start, _row.Length, _row.Length, y));
        }

        return _row;
    }

    public void Dispose() => _builder.Release();
}
