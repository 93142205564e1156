using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>
/// Resizes one plane of 8-bit samples. Its owner writes source rows into a ring, has each output row filtered down the columns as soon
/// as its sources are there, and has each band of <see cref="FilterPasses.BandRows"/> such rows finished along the rows.
/// </summary>
internal sealed class PlaneResizer : IDisposable
{
    private readonly FixedFilter _across;
    private readonly FixedFilter _down;
    private readonly int _width;
    private readonly int _ringRows;
    private readonly int[] _offsets;
    private readonly SampleRows _ring = new();
    private readonly SampleRows _sums = new();
    private readonly SampleRows _band = new();

    /// <summary>Takes the memory.</summary>
    /// <param name="across">The filter along the rows, whose weights start at even samples. It stays the caller's.</param>
    /// <param name="down">The filter down the columns. It stays the caller's.</param>
    /// <param name="width">Samples in a source row.</param>
    /// <param name="ringRows">How many source rows to hold.</param>
    public PlaneResizer(FixedFilter across, FixedFilter down, int width, int ringRows)
    {
        (_across, _down, _width, _ringRows, _offsets) = (across, down, width, ringRows, new int[down.Taps]);
        _ring.Rent(width, ringRows, 1);
        _sums.Rent(Math.Max(width, across.Reach) + Simd.Margin, FilterPasses.BandRows, 2);
        _band.Rent(across.Count, FilterPasses.BandRows, 1);
    }

    public int SourceStride => _ring.Stride;

    /// <summary>About how many bytes the constructor and <see cref="FinishBand"/> take.</summary>
    public static long MemoryFor(int width, int ringRows) => (width + (4L * Simd.Margin)) * (ringRows + (5 * FilterPasses.BandRows));

    /// <summary>The place of source row <paramref name="y"/>, and of those after it up to the end of the ring.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> SourceFrom(int y) => _ring.From(y % _ringRows);

    [MethodImpl(Jit.Kernel)]
    public void FilterDown(int y)
    {
        // Rows with a zero weight may not have been written, which does not matter.
        for (int tap = 0, row = _down.First[y] % _ringRows; tap < _offsets.Length; tap++, row = row + 1 < _ringRows ? row + 1 : 0)
        {
            _offsets[tap] = row * _ring.Stride;
        }

        Span<short> sums = MemoryMarshal.Cast<byte, short>(_sums.Row(y % FilterPasses.BandRows));
        FilterPasses.Down(_ring.From(0), _offsets, _down.Weights.Slice(y * _down.Taps, _down.Taps), sums, _width);
    }

    /// <summary>Finishes the rows that have been filtered down, with scratch memory that other planes may share.</summary>
    public void FinishBand(ref PooledBuffer<byte> scratch)
    {
        scratch.Resize(FilterPasses.ScratchFor(_across));
        FilterPasses.Across(_sums, _across, _band, scratch.Span);
    }

    /// <summary>A row of the band that was last finished.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> Row(int y) => _band.Row(y % FilterPasses.BandRows);

    public void Dispose()
    {
        _ring.Release();
        _sums.Release();
        _band.Release();
    }
}
