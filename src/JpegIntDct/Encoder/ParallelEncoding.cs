using JpegIntDct.Entropy.Writing;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Encoder;

/// <summary>
/// Encodes MCU rows on several threads. Each takes a band from pixels to coefficients by itself, then waits its turn at each scan.
/// If there is one sequential Huffman scan, it codes the band by itself too, and its turn only joins the bits or the symbols.
/// </summary>
internal sealed class ParallelEncoding(CoefficientEncoder file, InputLayout layout, PinnedRows pixels, int firstMcuRow, int endMcuRow)
{
    private const int PixelsInBand = 1 << 16;

    private readonly int _bandRows = layout.Frame.McuRowsFor(PixelsInBand);

    /// <summary>Whether that many MCU rows are enough to gain from other threads.</summary>
    public static bool IsWorthwhile(Frame frame, int mcuRows) => mcuRows >= 3 * frame.McuRowsFor(PixelsInBand);

    public void Run(int threads) => BandScheduler.Run(Frame.DivideUp(endMcuRow - firstMcuRow, _bandRows), file.ScanCount, threads, Work);

    private void Work(BandScheduler scheduler)
    {
        BlockMaker maker = Spare<BlockMaker>.Take();
        ScanEncoder? ahead = file.ScanCount == 1 && file[0] is SequentialEncoder or FittedSequentialEncoder
            ? ScanEncoders.Begin(file.Frame, file[0].Scan, file[0].FitsTables)
            : null;
        try
        {
            maker.Begin(layout, _bandRows);
            while (scheduler.TryTake(out int band))
            {
                Encode(scheduler, band, maker, ahead);
            }
        }
        finally
        {
            maker.Release();
            Spare<BlockMaker>.Keep(maker);
            if (ahead is not null)
            {
                ScanEncoders.Keep(ahead);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Encode(BandScheduler scheduler, int band, BlockMaker maker, ScanEncoder? ahead)
    {
        int first = firstMcuRow + (band * _bandRows), end = Math.Min(first + _bandRows, endMcuRow);
        for (int mcuRow = first; mcuRow < end; mcuRow++)
        {
            maker.Make(pixels, mcuRow, maker.Stores);
        }

        if (ahead is not null)
        {
            // The first MCU is coded here only to predict the second from.
            ahead.EncodeRow(maker.Stores, first * ahead.Scan.RowsPerMcuRow, 0, 1);
            ahead.Discard();
            ahead.EncodeMcuRows(maker.Stores, first, end, firstMcu: 1);
            (ahead as FittedEncoder)?.CountSymbols();
        }

        for (int scan = 0; scan < file.ScanCount && scheduler.TryBeginTurn(scan, band); scan++)
        {
            if (ahead is not null)
            {
                file.Join(ahead, maker.Stores, first);
            }
            else
            {
                file.Encode(scan, maker.Stores, first, end);
            }

            scheduler.EndTurn(scan, band);
        }
    }
}
