using System.Drawing;
using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Images;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Gives a JPEG XT file's rows. It first checks and decodes the whole base. If that or the boxes turn out to be damaged, it gives the
/// base instead: from then on, and also for all the rows of the read that met the damage, so that a whole image is never a mixture.
/// </summary>
internal sealed class XtRows : IRestoredRows
{
    private readonly XtFile _file;
    private readonly Frame _frame;
    private readonly DecodeOptions _options;
    private readonly WarningLog _warnings;
    private readonly Rectangle _region;
    private readonly SampleLayout _output;
    private readonly OpenedFile? _source;
    private readonly BaseChecksum _checksum = new();
    private readonly int _restartInterval;
    private CoefficientDecoder? _scans;
    private BlockStore[]? _coefficients;
    private XtRestorer? _restorer;
    private StoredRows? _baseRows;
    private bool _hasFailed;

    /// <summary>For a file whose scans are still to be read.</summary>
    public XtRows(XtFile file, OpenedFile source, DecodeOptions options)
        : this(file, source.Frame, options, source.Warnings) =>
        (_source, _restartInterval) = (source, source.Headers.Scan.RestartInterval);

    /// <summary>For coefficients, which their owner may have changed.</summary>
    public XtRows(XtFile file, Frame frame, JpegCoefficients image, DecodeOptions options, WarningLog warnings)
        : this(file, frame, options, warnings)
    {
        (_coefficients, _restartInterval) = (image.Stores, image.XtOrigin?.RestartInterval ?? 0);
        if (image.XtOrigin is not { } origin || origin.Checksum != file.BaseChecksum || image.HashWhenRead != BlockHash.Of(image))
        {
            Fail("the coefficients are not those that were saved with its boxes");
        }
    }

    private XtRows(XtFile file, Frame frame, DecodeOptions options, WarningLog warnings)
    {
        (_file, _frame, _options, _warnings) = (file, frame, options, warnings);
        _output = file.Layout.As(options.Format);
        _region = options.Region ?? new Rectangle(0, 0, frame.Width, frame.Height);
        options.Limits.CheckPixels((long)frame.Width * frame.Height, file.Offset);
        options.Limits.CheckMemory(XtRestorer.MemoryFor(frame), file.Offset);
    }

    public int Row { get; private set; }

    public int BitsPerSample => _output.Bits;

    public bool IsExact => !_hasFailed && _file.Mode != LosslessMode.None && _output.Bits == _file.Layout.Bits;

    public bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        if (_coefficients is null && !TryDecodeBase(_source!))
        {
            return false;
        }

        if (!_hasFailed && Restore(pixels, stride, firstRow, endRow) is { } cause)
        {
            Fail(cause);
            Row = firstRow;
        }

        for (; Row < endRow; Row++)
        {
            _baseRows ??= new StoredRows(_frame, _coefficients!, _scans, _options, _file.Offset);
            RowConverter.Convert(_baseRows.Row(_region.Top + Row), _baseRows.Layout, pixels[((Row - firstRow) * stride)..], _output);
        }

        return true;
    }

    public void Dispose()
    {
        _restorer?.Dispose();
        _baseRows?.Dispose();
    }

    private void Fail(string cause)
    {
        _hasFailed = true;
        _warnings.Add(JpegWarningKind.NotExact, XtFile.BaseOnly(cause), _file.Offset);
    }

    private bool TryDecodeBase(OpenedFile source)
    {
        if (_scans is null && _file.BaseChecksum is not null && !_checksum.TryLookAhead(source))
        {
            return false;
        }

        if (!(_scans ??= source.BeginScans(ringRows: _frame.McuRows)).TryDecodeToEnd())
        {
            return false;
        }

        _coefficients = _scans.Stores;
        if (_file.BaseChecksum is { } expected && expected != _checksum.Value)
        {
            Fail("the base does not match its checksum, so it was edited or damaged after it was saved");
        }
        else if (_frame.Components.ToArray().Any(component => component.Table is null) || (_file.BaseChecksum is null && IsBaseDamaged()))
        {
            Fail("the base is damaged");
        }

        return true;
    }

    /// <summary>Without a checksum, only the decoder's warnings can tell.</summary>
    private bool IsBaseDamaged() => _warnings.ToList().Any(warning => warning.Offset > _file.Offset && warning.Kind
        is JpegWarningKind.Truncated or JpegWarningKind.CorruptData or JpegWarningKind.BadRestart or JpegWarningKind.BadHeader);

    /// <summary>Gives the original's rows, or returns why it cannot.</summary>
    private string? Restore(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        try
        {
            XtRestorer restorer = _restorer ?? StartRestorer();
            int size = _file.Layout.Format.BytesPerPixel();
            for (; Row < endRow; Row++)
            {
                ReadOnlySpan<byte> row = restorer.Row(_region.Top + Row).Slice(_region.Left * size, _region.Width * size);
                RowConverter.Convert(row, _file.Layout, pixels[((Row - firstRow) * stride)..], _output);
            }

            if (Row == _region.Height)
            {
                restorer.Verify();
            }

            return null;
        }
        catch (InvalidJpegException damage)
        {
            return damage.Message;
        }
    }

    private XtRestorer StartRestorer()
    {
        _restorer = new XtRestorer(_file, _frame, _coefficients!, _options.Limits);
        _restorer.ReadScans(_restartInterval);
        _options.Limits.CheckScans((_source?.Headers.ScanCount ?? 0) + _restorer.ScanCount, _file.Offset);
        _options.Limits.CheckMemory(XtRestorer.MemoryFor(_frame) + _restorer.ScanBytes, _file.Offset);
        return _restorer;
    }
}
