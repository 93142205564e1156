using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Decoder;

/// <summary>
/// Builds rows of pixels on several threads, a band of MCU rows at a time. While a single-scan file is still being read,
/// each thread waits its turn to decode its band's entropy coding, so that the coefficients stay in its own cache.
/// </summary>
internal sealed class ParallelBuilding
{
    private const int PixelsInBand = 1 << 17;

    private readonly CoefficientDecoder? _file;
    private readonly OutputLayout _layout;
    private readonly BlockStore[] _stores;
    private readonly PinnedRows _pixels;
    private readonly int _top;
    private readonly int _end;
    private readonly int _firstMcuRow;
    private readonly int _bandRows;

    /// <summary>By band, 1 once it is built.</summary>
    private readonly int[] _built;
    private int _oldest;

    /// <summary>
    /// Prepares to build rows <paramref name="top"/> to before <paramref name="end"/>. With no <paramref name="file"/>, the stores are
    /// complete.
    /// </summary>
    public ParallelBuilding(CoefficientDecoder? file, OutputLayout layout, BlockStore[] stores, PinnedRows pixels, int top, int end)
    {
        (_file, _layout, _stores, _pixels, _top, _end) = (file, layout, stores, pixels, top, end);
        (_firstMcuRow, _bandRows) = (layout.LastMcuRowFor(top), BandRows(layout.Frame));
        _built = new int[Frame.DivideUp(layout.LastMcuRowFor(end - 1) + 1 - _firstMcuRow, _bandRows)];
    }

    /// <summary>Whether that many rows are enough to gain from other threads.</summary>
    public static bool IsWorthwhile(OutputLayout layout, int rows) => rows >= 2 * BandRows(layout.Frame) * layout.McuHeight;

    /// <summary>
    /// The MCU rows that the stores must hold: two bands for each thread, since a band reads the last row of the one above.
    /// </summary>
    public static int RingRows(Frame frame, int threads) => 2 * Math.Min(threads, Environment.ProcessorCount) * BandRows(frame);

    public void Run(int threads) => BandScheduler.Run(_built.Length, orderedSteps: 1, threads, Work);

    private static int BandRows(Frame frame) => Math.Max(4, frame.McuRowsFor(PixelsInBand));

    private void Work(BandScheduler scheduler)
    {
        PixelBuilder builder = Spare<PixelBuilder>.Take();
        try
        {
            builder.Begin(_layout);
            while (scheduler.TryTake(out int band) && (_file is null || TryDecode(scheduler, _file, band)))
            {
                builder.Build(_stores, TopOf(band), TopOf(band + 1), _pixels);
                Volatile.Write(ref _built[band], 1);
            }
        }
        finally
        {
            builder.Release();
            Spare<PixelBuilder>.Keep(builder);
        }
    }

    private int TopOf(int band) => band == 0 ? _top : Math.Min(_end, _layout.RowsBefore(_firstMcuRow + (band * _bandRows)));

    /// <summary>False if another thread has failed.</summary>
    private bool TryDecode(BandScheduler scheduler, CoefficientDecoder file, int band)
    {
        if (!scheduler.TryBeginTurn(0, band))
        {
            return false;
        }

        // Decoding overwrites the oldest rows of the ring, so the bands that read those must be built first.
        int mcuRows = _layout.LastMcuRowFor(TopOf(band + 1) - 1) + 1, ringRows = _stores[0].Rows / _layout.Frame[0].V;
        for (; _oldest < band && mcuRows - ringRows > _layout.FirstMcuRowFor(TopOf(_oldest)); _oldest++)
        {
            if (!scheduler.TryAwait(ref _built[_oldest], 1))
            {
                return false;
            }
        }

        file.TryDecodeRows(mcuRows);
        scheduler.EndTurn(0, band);
        return true;
    }
}
