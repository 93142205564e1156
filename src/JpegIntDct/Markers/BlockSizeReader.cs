using JpegIntDct.Frames;

namespace JpegIntDct.Markers;

/// <summary>
/// Recognizes libjpeg 8 and 9's blocks of N×N samples, for N from 1 to 16, which T.81 does not have.
/// An extended sequential file gives N² − 1 as the last coefficient of its scans. A progressive file gives it in a scan header with no
/// components, before the first real scan. Below 8×8, quantization tables have only N² values.
/// </summary>
internal sealed class BlockSizeReader
{
    /// <summary>The latest table with fewer than 64 values: the side of its blocks, and where it stands.</summary>
    private (int Side, long Offset)? _shortTable;
    private bool _imageHasTables;

    /// <summary>If not, every file has 8×8 blocks, and these headers are damage, as they are to libjpeg-turbo.</summary>
    public bool IsEnabled { get; set; } = true;

    /// <summary>
    /// Whether a last coefficient of 0 means 1×1 blocks in an image whose tables came separately.
    /// By default it does not, since some writers of ordinary files leave that field zero.
    /// </summary>
    public bool TrustsZero { get; set; }

    public void Reset() => (IsEnabled, TrustsZero, _shortTable) = (true, false, null);

    public void NextImage() => _imageHasTables = false;

    /// <summary>Notes a quantization segment, whose last table is for blocks of this side.</summary>
    public void NoteTables(Segment segment, int side) =>
        (_imageHasTables, _shortTable) = (true, side < 8 ? (side, segment.Offset) : _shortTable);

    /// <summary>Takes the block size from the header before a progressive file's first scan. False if this is not such a header.</summary>
    public bool TryReadEmptyScan(Segment segment, Frame frame)
    {
        int size = frame.IsProgressive && segment.Data is [0, _, _, _] ? SizeIn(segment, frame) : 0;
        if (size > 0)
        {
            frame.SetBlockSize(size);
        }

        return size > 0;
    }

    /// <summary>Takes the block size from a sequential file's first scan header, unless the tables show that header to be wrong.</summary>
    public void ReadFirstScan(Segment segment, Frame frame)
    {
        int size = frame.Process == JpegProcess.Extended ? SizeIn(segment, frame) : 0;
        if (size > 8 || size == _shortTable?.Side || (!_imageHasTables && size >= (TrustsZero ? 1 : 2)))
        {
            frame.SetBlockSize(size);
        }
    }

    /// <summary>Whether a table has too few values for the frame's blocks, or too many and yet not 64.</summary>
    public bool HasMisfitTable(Frame frame) => _shortTable is { } table && table.Side != frame.BlockSize;

    /// <summary>A short table in a file of other blocks was simply cut off.</summary>
    public void CheckTables(Frame frame)
    {
        if (HasMisfitTable(frame))
        {
            throw new InvalidJpegException(TableParser.QuantizationIsCut, _shortTable.GetValueOrDefault().Offset);
        }
    }

    /// <summary>The size that a scan header states, or 0 for none.</summary>
    private int SizeIn(Segment segment, Frame frame) =>
        IsEnabled && frame.Precision == 8 && segment.Data is [_, .., 0, byte end, 0] ? SmallBlocks.SideOf(end + 1) : 0;
}
