using JpegIntDct.Decoder;
using JpegIntDct.Frames;

namespace JpegIntDct.Compatibility;

/// <summary>Decodes one image to coefficients in the small steps that libjpeg's API takes, from bytes that the caller feeds.</summary>
internal sealed class SteppedDecoder : IDisposable
{
    /// <summary>libjpeg's API has no way to raise a limit, so only memory has one.</summary>
    public static readonly DecodeOptions Options = new() { Limits = JpegLimits.None with { MaxMemory = JpegLimits.Default.MaxMemory } };

    private readonly FileReader _reader = FileReader.Rent(Options, describes: false);
    private OpenedFile? _file;
    private CoefficientDecoder? _blocks;

    public SteppedDecoder() => _reader.Headers.BlockSizes.TrustsZero = true;

    public CodingTables Tables => _reader.Headers.Tables;

    public Frame Frame => _reader.Headers.Frame;

    /// <summary>The header that was read last.</summary>
    public Scan Scan => _reader.Headers.Scan;

    public bool HasFrame => _reader.Headers.HasFrame;

    /// <inheritdoc cref="Markers.BlockSizeReader.HasMisfitTable"/>
    public bool HasMisfitTable => _reader.Headers.BlockSizes.HasMisfitTable(Frame);

    public int ScanCount => _reader.Headers.ScanCount;

    public long BytesFed => _reader.Input.Offset + _reader.Input.Available.Length;

    public bool IsMultiScan => _file is { IsMultiScan: true };

    public bool IsEnded => _file is { IsEnded: true };

    public Progression Progression => File.Progression;

    /// <inheritdoc cref="CoefficientDecoder.McuRowsDone"/>
    public int McuRowsDone => Blocks.McuRowsDone;

    public CoefficientDecoder Blocks => _blocks ?? throw new InvalidOperationException("The scans have not been begun.");

    private OpenedFile File => _file ?? throw new InvalidOperationException("The headers have not been read.");

    public void Dispose() => _reader.Dispose();

    public void Feed(ReadOnlySpan<byte> bytes) => _reader.Input.Append(bytes, isLast: _reader.Input.IsComplete);

    public void EndInput() => _reader.Input.Commit(0);

    /// <summary>The warnings since the last call.</summary>
    public IReadOnlyList<JpegWarning> TakeWarnings()
    {
        IReadOnlyList<JpegWarning> warnings = _reader.Warnings.ToList();
        _reader.Warnings.Reset(strict: false);
        return warnings;
    }

    public bool TryReadHeaders() => (_file = _reader.TryOpen()) is not null;

    /// <summary>With <paramref name="keepsBlocks"/>, all blocks are held, in the arrays of <see cref="KeptBlocks"/>.</summary>
    public void BeginScans(bool keepsBlocks) => _blocks = File.BeginScans(keepsBlocks ? null : 1, showsEachScan: true);

    /// <inheritdoc cref="CoefficientDecoder.TryDecodeRows"/>
    public bool TryDecodeRows(int mcuRows) => Blocks.TryDecodeRows(mcuRows);

    /// <inheritdoc cref="CoefficientDecoder.TryNextScan"/>
    public bool TryNextScan() => Blocks.TryNextScan();

    /// <summary>A component's coefficients, in rows of <see cref="FrameComponent.RowLength"/>.</summary>
    public short[] KeptBlocks(int component) =>
        Blocks.Stores[component].Owned ?? throw new InvalidOperationException("The blocks are not kept.");
}
