using System.Numerics;
using JpegIntDct.Entropy.Predictive;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Walks a scan's MCUs and restart intervals (T.81 E.1.3, E.1.4). Subclasses encode runs of MCUs.</summary>
internal abstract unsafe class ScanEncoder : ScanCoder
{
    private SamplePredictor? _predictor;
    private int _firstMcu;
    private int _endMcu;

    /// <summary>What has been coded and not yet taken.</summary>
    public CodedBits Bits { get; } = new();

    /// <summary>
    /// Whether the tables are fitted to the data, so that neither they nor any bits are there before <see cref="Finish"/>.
    /// </summary>
    public virtual bool FitsTables => false;

    /// <summary>The last DC coefficient of each of the scan's members.</summary>
    public int[] Predictions { get; } = new int[Frame.MaxComponents];

    /// <summary>The most bits in an AC coefficient (F.1.2.2, F.1.5.2). A DC difference may have one more.</summary>
    protected int MostSize => Frame.Precision + 2;

    public new virtual void Begin(Frame frame, Scan scan)
    {
        base.Begin(frame, scan);
        if (frame.IsPredictive)
        {
            (_predictor ??= new()).Begin(frame, Scan);
        }

        Bits.Clear();
        ResetPredictions();
    }

    /// <summary>
    /// Encodes one of the scan's rows, or only its MCUs from <paramref name="firstMcu"/> to before <paramref name="endMcu"/>.
    /// </summary>
    public void EncodeRow(BlockStore[] stores, int row, int firstMcu = 0, int endMcu = int.MaxValue)
    {
        (_firstMcu, _endMcu) = (Math.Max(firstMcu, 0), Math.Min(endMcu, Scan.McusPerRow));
        VisitRow(Frame.IsPredictive ? _predictor!.ToDifferences(stores, row) : stores, row);
    }

    /// <summary>
    /// Encodes the scan's part of some of the frame's MCU rows, leaving out the MCUs before <paramref name="firstMcu"/> in the first.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void EncodeMcuRows(BlockStore[] stores, int first, int end, int firstMcu = 0)
    {
        for (int row = first * Scan.RowsPerMcuRow; row < Math.Min(end * Scan.RowsPerMcuRow, Scan.Rows); row++, firstMcu = 0)
        {
            EncodeRow(stores, row, firstMcu);
        }
    }

    /// <summary>Forgets what has been coded, but not the predictions that it left.</summary>
    public virtual void Discard() => Bits.Clear();

    public virtual void Finish() => EndInterval();

    /// <summary>The Huffman table that the scan uses in a slot; null for arithmetic coding.</summary>
    public virtual HuffmanSpec? Table(bool isAc, int slot) => null;

    public virtual void Release()
    {
        Bits.Release();
        _predictor?.Release();
    }

    /// <summary>How many bits a value's magnitude takes (F.1.2.1).</summary>
    [MethodImpl(Jit.Inline)]
    protected static int SizeOf(int value) => BitOperations.Log2((2 * (uint)((value ^ (value >> 31)) - (value >> 31))) + 1);

    /// <summary>The bits that follow the code: the value, or for a negative one, one less.</summary>
    [MethodImpl(Jit.Inline)]
    protected static uint BitsOf(int value, int size) => (uint)(value + (value >> 31)) & ((1U << size) - 1);

    protected static InvalidJpegException OutOfRange() => new("A DCT coefficient is larger than the sample precision allows.", 0);

    [MethodImpl(Jit.Kernel)]
    protected sealed override bool CodeRow(McuUnit* units, int row)
    {
        for (int mcu = _firstMcu, end = _endMcu; mcu < _endMcu; mcu = end)
        {
            if (Scan.RestartInterval > 0)
            {
                long number = ((long)row * Scan.McusPerRow) + mcu;
                int intoInterval = (int)(number % Scan.RestartInterval);
                end = Math.Min(_endMcu, mcu + Scan.RestartInterval - intoInterval);
                if (intoInterval == 0 && number > 0)
                {
                    EndInterval();
                    MarkRestart();
                    ResetPredictions();
                }
            }

            if (Frame.HasSmallBlocks)
            {
                Rearrange(units, mcu, end, toCodingOrder: true);
                Encode(units, mcu, end);
                Rearrange(units, mcu, end, toCodingOrder: false);
                continue;
            }

            Encode(units, mcu, end);
        }

        return true;
    }

    protected abstract void Encode(McuUnit* units, int mcu, int end);

    /// <summary>Writes what is held back, before a restart marker or the end.</summary>
    protected virtual void EndInterval()
    {
    }

    protected virtual void MarkRestart() => Bits.MarkRestart();

    protected virtual void ResetPredictions() => Predictions.AsSpan().Clear();
}
