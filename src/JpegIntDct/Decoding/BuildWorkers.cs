namespace JpegIntDct;

/// <summary>
/// Builds rows of pixels on several threads, a band of MCU rows at a time. While a single-scan file is still being read,
/// the caller decodes its entropy coding into a ring, ahead of the others, and builds bands itself when the ring is full.
/// </summary>
internal sealed class BuildWorkers : Workers
{
    private const int PixelsInBand = 1 << 16;

    private readonly FileDecoder? _file;
    private readonly OutputLayout _layout;
    private readonly BlockStore[] _stores;
    private readonly PinnedRows _pixels;
    private readonly int _top;
    private readonly int _end;
    private readonly int _firstMcuRow;
    private readonly int _bandRows;
    private readonly bool[] _isBuilt;
    private int _taken;
    private int _decoded;

    /// <summary>Prepares to build rows <paramref name="top"/> to before <paramref name="end"/>. With no <paramref name="file"/>, the stores are complete.</summary>
    public BuildWorkers(FileDecoder? file, OutputLayout layout, BlockStore[] stores, PinnedRows pixels, int top, int end)
    {
        (_file, _layout, _stores, _pixels, _top, _end) = (file, layout, stores, pixels, top, end);
        (_firstMcuRow, _bandRows) = (layout.LastMcuRowFor(top), BandRows(layout.Frame));
        _isBuilt = new bool[Frame.DivideUp(layout.LastMcuRowFor(end - 1) + 1 - _firstMcuRow, _bandRows)];
        _decoded = file is null ? _isBuilt.Length : 0;
    }

    /// <summary>Whether that many rows are enough to gain from other threads.</summary>
    public static bool IsWorthwhile(OutputLayout layout, int rows) => rows >= 3 * BandRows(layout.Frame) * layout.McuHeight;

    /// <summary>The MCU rows that the stores must hold: a band for each thread and two more, and the row above.</summary>
    public static int RingRows(Frame frame, int threads) => ((Math.Min(threads, Environment.ProcessorCount) + 2) * BandRows(frame)) + 1;

    protected override void Work(bool isCaller)
    {
        PixelBuilder builder = Spare<PixelBuilder>.Take();
        try
        {
            builder.Begin(_layout);
            if (isCaller && _file is not null)
            {
                Decode(_file, builder);
            }

            for (SpinWait wait = default; Volatile.Read(ref _taken) < _isBuilt.Length && !HasFailed;)
            {
                BuildOrPause(builder, ref wait);
            }
        }
        finally
        {
            builder.Release();
            Spare<PixelBuilder>.Keep(builder);
        }
    }

    private static int BandRows(Frame frame) => Math.Max(2, PixelsInBand / (frame.Width * frame.MaxV * frame.UnitSize));

    private int TopOf(int band) => band == 0 ? _top : Math.Min(_end, _layout.RowsBefore(_firstMcuRow + (band * _bandRows)));

    private void Decode(FileDecoder file, PixelBuilder builder)
    {
        int ringRows = _stores[0].Rows / _layout.Frame[0].V, oldest = 0;
        for (int band = 0; band < _isBuilt.Length && !HasFailed; band++)
        {
            int mcuRows = _layout.LastMcuRowFor(TopOf(band + 1) - 1) + 1;
            for (SpinWait wait = default; oldest < band && mcuRows - ringRows > _layout.FirstMcuRowFor(TopOf(oldest)) && !HasFailed;)
            {
                if (Volatile.Read(ref _isBuilt[oldest]))
                {
                    oldest++;
                }
                else
                {
                    BuildOrPause(builder, ref wait);
                }
            }

            file.TryDecodeRows(mcuRows);
            Volatile.Write(ref _decoded, band + 1);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void BuildOrPause(PixelBuilder builder, ref SpinWait wait)
    {
        int band = Volatile.Read(ref _taken);
        if (band < Volatile.Read(ref _decoded) && Interlocked.CompareExchange(ref _taken, band + 1, band) == band)
        {
            builder.Build(_stores, TopOf(band), TopOf(band + 1), _pixels);
            Volatile.Write(ref _isBuilt[band], true);
            wait = default;
        }
        else
        {
            Pause(ref wait);
        }
    }
}
