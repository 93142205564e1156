using System.Numerics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>
/// Resizes pixels of any format and depth, a row at a time, with each pixel's channels in one vector of floats.
/// Colours count in proportion to their alpha, so that what lies under transparent pixels does not show.
/// </summary>
internal sealed class PixelResizer : IDisposable
{
    private readonly LanczosFilter _across;
    private readonly LanczosFilter _down;
    private readonly PixelFormat _format;
    private readonly int _white;
    private readonly float[] _downWeights;
    private PooledBuffer<float> _acrossWeights;
    private PooledBuffer<Vector4> _line;

    /// <summary>The latest source rows, already filtered along their length.</summary>
    private PooledBuffer<Vector4> _ring;

    public PixelResizer(FitPlan plan, PixelFormat format, int bitsPerSample)
    {
        (_across, _down, _format, _white) = (new LanczosFilter(plan.X), new LanczosFilter(plan.Y), format, (1 << bitsPerSample) - 1);
        _downWeights = new float[_down.Taps];
        _line.Resize(_across.End[^1]);
        _ring.Resize(Width * _down.Taps);
        _acrossWeights.Resize(Width * _across.Taps);
        for (int x = 0; x < Width; x++)
        {
            _across.Weigh(x, _acrossWeights.Span[(x * _across.Taps)..]);
        }
    }

    /// <summary>How many source rows have been taken.</summary>
    public int RowsTaken { get; private set; }

    /// <summary>How many output rows have been given.</summary>
    public int RowsGiven { get; private set; }

    /// <summary>Whether the next output row depends on a source row that has not been taken.</summary>
    public bool NeedsRow => RowsTaken < _down.End[RowsGiven];

    private int Width => _across.First.Length;

    /// <summary>Takes the next source row. Call it only while <see cref="NeedsRow"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Take(ReadOnlySpan<byte> row)
    {
        int y = RowsTaken++;
        if (y < _down.First[0])
        {
            return;
        }

        Span<Vector4> line = _line.Span, filtered = RingRow(y);
        Read(row, line);
        for (int x = 0; x < filtered.Length; x++)
        {
            ReadOnlySpan<Vector4> pixels = line[_across.First[x].._across.End[x]];
            ReadOnlySpan<float> weights = _acrossWeights.Span.Slice(x * _across.Taps, pixels.Length);
            Vector4 sum = default;
            for (int tap = 0; tap < pixels.Length; tap++)
            {
                sum += pixels[tap] * weights[tap];
            }

            filtered[x] = sum;
        }
    }

    /// <summary>Gives the next output row, once it no longer <see cref="NeedsRow"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Give(Span<byte> row)
    {
        int y = _down.First[RowsGiven];
        Span<Vector4> sums = _line.Span[..Width];
        sums.Clear();
        foreach (float weight in _down.Weigh(RowsGiven++, _downWeights))
        {
            ReadOnlySpan<Vector4> pixels = RingRow(y++);
            for (int x = 0; x < sums.Length; x++)
            {
                sums[x] += pixels[x] * weight;
            }
        }

        Write(sums, row);
    }

    public void Dispose()
    {
        _acrossWeights.Release();
        _line.Release();
        _ring.Release();
    }

    [MethodImpl(Jit.Inline)]
    private Span<Vector4> RingRow(int y) => _ring.Span.Slice(y % _down.Taps * Width, Width);

    [MethodImpl(Jit.Kernel)]
    private void Read(ReadOnlySpan<byte> row, Span<Vector4> line)
    {
        int channels = _format.Channels(), second = Math.Min(1, channels - 1), third = Math.Min(2, channels - 1);
        (bool wide, bool hasAlpha) = (_format.BytesPerSample() == 2, _format.HasAlpha());
        for (int x = _across.First[0], at = x * channels; x < line.Length; x++, at += channels)
        {
            var pixel = new Vector4(
                SampleRows.Get(row, at, wide), SampleRows.Get(row, at + second, wide), SampleRows.Get(row, at + third, wide),
                SampleRows.Get(row, at + channels - 1, wide));
            line[x] = hasAlpha ? pixel * new Vector4(pixel.W, pixel.W, pixel.W, 1) : pixel;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Write(ReadOnlySpan<Vector4> sums, Span<byte> row)
    {
        int channels = _format.Channels();
        (bool wide, bool hasAlpha) = (_format.BytesPerSample() == 2, _format.HasAlpha());
        for (int x = 0; x < sums.Length; x++)
        {
            Vector4 pixel = sums[x];
            if (hasAlpha)
            {
                pixel = pixel.W < 0.5f ? default : pixel / new Vector4(pixel.W, pixel.W, pixel.W, 1);
            }

            pixel = Vector4.Clamp(pixel, Vector4.Zero, new Vector4(_white)) + new Vector4(0.5f);
            for (int c = 0; c < channels; c++)
            {
                SampleRows.Set(row, (x * channels) + c, wide, (int)pixel.At(c));
            }
        }
    }
}
