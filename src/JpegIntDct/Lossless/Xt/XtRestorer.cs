using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Makes a JPEG XT file's rows from the coefficients of its base and from its boxes, top first.
/// Damage throws <see cref="InvalidJpegException"/>, with a message for <see cref="XtFile.BaseOnly"/>.
/// </summary>
internal sealed class XtRestorer : IDisposable
{
    /// <summary>An upper bound on the bands and rings, for each column of the image.</summary>
    private const int BytesPerColumn = 1536;

    private readonly XtFile _file;
    private readonly int _height;
    private readonly int _rowBytes;
    private readonly BaseBands _base;
    private readonly ResidualBands? _residual;
    private readonly Band _band;
    private PooledBuffer<byte> _rows;
    private int _bandsDone;
    private uint _checksum;

    public XtRestorer(XtFile file, Frame frame, BlockStore[] coefficients, JpegLimits limits)
    {
        (_file, _height, _rowBytes) = (file, frame.Height, frame.Width * file.Layout.Format.BytesPerPixel());
        limits.CheckMemory(MemoryFor(frame), file.Offset);
        _base = new BaseBands(file, frame, coefficients, limits);
        _residual = file.Residual is { } header ? new ResidualBands(header, limits) : null;
        _band = new Band(frame.Width, frame.Count);
        _rows.Resize(8 * _rowBytes);
    }

    /// <summary>The scans in boxes, once they are read.</summary>
    public int ScanCount => _base.Scans.Count + (_residual?.Scans.Count ?? 0);

    /// <summary>What those scans take, twice: the file's segments hold them too.</summary>
    public long ScanBytes => 2 * (_base.Scans.Bytes + (_residual?.Scans.Bytes ?? 0));

    /// <summary>The working memory apart from <see cref="ScanBytes"/>, with all the base's coefficients.</summary>
    public static long MemoryFor(Frame frame) => (frame.BytesPerMcuRow * frame.McuRows) + ((long)frame.Width * BytesPerColumn);

    /// <summary>Reads the headers of the scans in the boxes. Those that refine the base share its restart interval.</summary>
    public void ReadScans(int restartInterval)
    {
        _base.Scans.StartBelow(_file.Spec.BaseRefinement, restartInterval);
        _base.Scans.AddRefinements(_file.Boxes("FINE"));
        _residual?.Scans.AddResidual(_file.Boxes("RESI").First(), _file.Spec.ResidualRefinement, _residual.Excess);
        _residual?.Scans.AddRefinements(_file.Boxes("RFIN"));
        if (!_base.Scans.IsComplete || _residual is { Scans.IsComplete: false })
        {
            throw new InvalidJpegException("some of the scans in its boxes are missing", _file.Offset);
        }
    }

    /// <summary>A row in the file's layout, good until the next call. Rows may be skipped, but there is no going back.</summary>
    public ReadOnlySpan<byte> Row(int y)
    {
        while (_bandsDone <= y / 8)
        {
            MakeBand(_bandsDone++);
        }

        return _rows.Span.Slice(y % 8 * _rowBytes, _rowBytes);
    }

    /// <summary>Makes the remaining rows, since only the end of the data shows whether the earlier rows were right.</summary>
    public void Verify()
    {
        Row(_height - 1);
        if (_file.PixelChecksum is { } expected && expected != _checksum)
        {
            throw new InvalidJpegException("the restored pixels do not match their checksum", _file.Offset);
        }
    }

    public void Dispose()
    {
        _base.Dispose();
        _residual?.Dispose();
        _band.Dispose();
        _rows.Release();
    }

    private void MakeBand(int band)
    {
        Span<byte> rows = _rows.Span[..(Math.Min(8, _height - (8 * band)) * _rowBytes)];
        _base.Predict(band, _band);
        _residual?.AddTo(band, _band);
        _band.Write(rows, _file.Layout.Bits > 8);
        _checksum = Checksum.Of(rows, _checksum);
    }
}
