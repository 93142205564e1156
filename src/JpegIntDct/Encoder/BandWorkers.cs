using JpegIntDct.Entropy.Writing;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Encoder;

/// <summary>
/// Encodes MCU rows on several threads. Each takes a band from pixels to coefficients by itself, then waits its turn at each scan.
/// With the standard Huffman tables it codes the band by itself too, and its turn only joins the bits.
/// </summary>
internal sealed class BandWorkers(CoefficientEncoder file, InputLayout layout, PinnedRows pixels, int firstMcuRow, int endMcuRow) : Workers
{
    private const int PixelsInBand = 1 << 16;

    private readonly int _bandRows = BandRows(layout);

    /// <summary>By scan, the band whose turn it is.</summary>
    private readonly int[] _turns = new int[file.ScanCount];
    private int _taken = -1;

    /// <summary>Whether that many MCU rows are enough to gain from other threads.</summary>
    public static bool IsWorthwhile(InputLayout layout, int mcuRows) => mcuRows >= 3 * BandRows(layout);

    protected override void Work()
    {
        BlockMaker maker = Spare<BlockMaker>.Take();
        ScanEncoder? ahead = file.ScanCount == 1 && file[0] is SequentialEncoder
            ? ScanEncoders.Begin(file.Frame, file[0].Scan, optimize: false)
            : null;
        try
        {
            maker.Begin(layout, _bandRows);
            for (int band; !HasFailed && firstMcuRow + ((band = Interlocked.Increment(ref _taken)) * _bandRows) < endMcuRow;)
            {
                Encode(band, maker, ahead);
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

    private static int BandRows(InputLayout layout) => Math.Max(1, PixelsInBand / (layout.Frame.Width * layout.McuHeight));

    [MethodImpl(Jit.Kernel)]
    private void Encode(int band, BlockMaker maker, ScanEncoder? ahead)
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
            ahead.Bits.Clear();
            ahead.EncodeMcuRows(maker.Stores, first, end, firstMcu: 1);
        }

        for (int scan = 0; scan < _turns.Length && TryAwait(ref _turns[scan], band); scan++)
        {
            if (ahead is not null)
            {
                file.Join(ahead, maker.Stores, first);
            }
            else
            {
                file.Encode(scan, maker.Stores, first, end);
            }

            Volatile.Write(ref _turns[scan], band + 1);
        }
    }
}
