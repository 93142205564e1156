using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Resizing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>
/// Shrinks an 8-bit DCT file. Each component goes from its own resolution straight to the output's,
/// so nothing is upsampled on the way, and only the output's pixels have their colour converted.
/// </summary>
internal sealed class FittedComponents : IRowSource
{
    private readonly RowDecoder _decoder;
    private readonly CoefficientDecoder _blocks;
    private readonly ColorConversion _color;
    private readonly int _width;
    private readonly ScaledPlane[] _planes;
    private readonly PlaneResizer[] _resizers;

    /// <summary>For each output row, how many MCU rows must have been loaded.</summary>
    private readonly int[] _mcuRows;
    private PooledBuffer<byte> _scratch;
    private int _loaded;
    private int _filtered;
    private int _finished;

    /// <summary>Takes over from a decoder that has laid out its output and begun the first scan, and disposes of it.</summary>
    public FittedComponents(RowDecoder decoder, CoefficientDecoder blocks, FitPlan plan)
    {
        Frame frame = decoder.File.Frame;
        decoder.ReleaseBuilder();
        (_decoder, _blocks, _color, _width) = (decoder, blocks, decoder.Layout.Color, plan.X.Count);
        _planes = new ScaledPlane[_color.ComponentsRead];
        for (int c = 0; c < _planes.Length; c++)
        {
            _planes[c] = c > 0 && (frame[c].H, frame[c].V) == (frame[c - 1].H, frame[c - 1].V)
                ? _planes[c - 1]
                : new ScaledPlane(frame, frame[c], plan, decoder.Layout.Dct.IsStandardAt(8));
        }

        _mcuRows = new int[plan.Y.Count];
        foreach (ScaledPlane plane in _planes)
        {
            for (int y = 0; y < _mcuRows.Length; y++)
            {
                _mcuRows[y] = Math.Max(_mcuRows[y], plane.McuRowsFor(y));
            }
        }

        int[] rings = Array.ConvertAll(_planes, plane => plane.RingRows(_mcuRows));
        long stores = frame.BytesPerMcuRow * (decoder.File.IsMultiScan ? frame.McuRows : 1);
        decoder.Options.Limits.CheckMemory(
            stores + _planes.Select((plane, c) => PlaneResizer.MemoryFor(plane.Width, rings[c])).Sum(), decoder.File.Headers.FrameOffset);
        _resizers = [.. _planes.Select((plane, c) => new PlaneResizer(plane.Across, plane.Down, plane.Width, rings[c]))];
    }

    public int Row { get; private set; }

    [MethodImpl(Jit.Kernel)]
    public bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        OpenedFile file = _decoder.File;
        if (file.IsMultiScan && !file.IsEnded && !_decoder.TryDecodeScans())
        {
            return false;
        }

        for (; Row < endRow; Row++)
        {
            if (Row == _finished && !TryMakeBand())
            {
                return false;
            }

            ComponentRows rows = default;
            for (int c = 0; c < _resizers.Length; c++)
            {
                rows[c] = _resizers[c].Row(Row);
            }

            _color.ToPixels(rows, pixels[((Row - firstRow) * stride)..], _width);
        }

        // As with a region, a crop that ends higher up does not pay for the rest.
        return Row < _mcuRows.Length || _blocks.McuRowsDone < file.Frame.McuRows || _blocks.TryDecodeToEnd();
    }

    public void Dispose()
    {
        Array.ForEach(_resizers, resizer => resizer.Dispose());
        Array.ForEach(_planes, plane => plane.Dispose());
        _scratch.Release();
        _decoder.Dispose();
    }

    [MethodImpl(Jit.Kernel)]
    private bool TryMakeBand()
    {
        for (int end = Math.Min(_finished + FilterPasses.BandRows, _mcuRows.Length); _filtered < end; _filtered++)
        {
            for (; _loaded < _mcuRows[_filtered]; _loaded++)
            {
                if (!_blocks.File.IsEnded && !_blocks.TryDecodeRows(_loaded + 1))
                {
                    return false;
                }

                for (int c = 0; c < _planes.Length; c++)
                {
                    _planes[c].Load(_blocks.File.Frame[c], _blocks.Stores[c], _loaded, _decoder.Layout.Dct, _resizers[c]);
                }
            }

            foreach (PlaneResizer resizer in _resizers)
            {
                resizer.FilterDown(_filtered);
            }
        }

        foreach (PlaneResizer resizer in _resizers)
        {
            resizer.FinishBand(ref _scratch);
        }

        _finished = _filtered;
        return true;
    }
}
