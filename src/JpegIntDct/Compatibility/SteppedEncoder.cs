using JpegIntDct.Encoder;
using JpegIntDct.Entropy;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Compatibility;

/// <summary>Writes one file in the small steps that libjpeg's API takes: the caller writes each header, and collects the bytes.</summary>
internal sealed unsafe class SteppedEncoder : IDisposable
{
    private readonly OutputBuffer _bytes = new();
    private readonly CoefficientEncoder _file = new();
    private readonly BlockMaker _maker = new();
    private readonly MarkerWriter _markers;
    private InputLayout _layout = new();

    /// <summary>A ring of the rows of pixels that the next MCU row needs.</summary>
    private PooledBuffer<byte> _held;

    public SteppedEncoder() => _markers = new MarkerWriter(_bytes);

    /// <summary>Fill this in before <see cref="Plan"/>.</summary>
    public Frame Frame => _file.Frame;

    public int ScanCount => _file.ScanCount;

    public int McuRowsDone { get; private set; }

    /// <summary>The bytes written since the last <see cref="Discard"/>.</summary>
    public ReadOnlySpan<byte> Pending => _bytes.Kept.Span;

    private int HeldRows => _layout.McuHeight + (2 * _layout.Reach);

    public void Dispose()
    {
        _file.Release();
        _maker.Release();
        _held.Release();
        _bytes.Dispose();
    }

    public void Plan(EncodeOptions options) => _file.Plan(_bytes, options);

    public Scan Scan(int index) => _file[index].Scan;

    public void Discard() => _bytes.Discard();

    public void Write(params ReadOnlySpan<byte> bytes) => _bytes.Write(bytes);

    public void WriteSegment(byte marker, ReadOnlySpan<byte> data) => _markers.Write(marker, data);

    public void WriteJfif((byte Major, byte Minor) version, byte unit, int across, int down) =>
        _markers.Write(JpegSegment.App0, new Jfif(version.Major, version.Minor, unit, across, down).WriteTo(stackalloc byte[Jfif.Length]));

    public void WriteAdobe(JpegColorSpace space) => _markers.WriteAdobe(space);

    public void WriteTransformName(Dct dct) => _markers.Write(OwnSegment.Marker, TransformSegment.Create(dct.Name).Data.Span);

    public void WriteQuantization(int slot, QuantizationTable table) => _markers.WriteQuantization(slot, table, Frame.BlockSize);

    public void WriteStandardHuffman(bool isAc, int slot) =>
        _markers.WriteHuffman(isAc, slot, (isAc ? StandardHuffman.Ac : StandardHuffman.Dc)[slot]);

    public void WriteFrame() => _markers.WriteFrame(Frame);

    /// <summary>The scan header with no components, in which a progressive file states a block size other than 8.</summary>
    public void WriteBlockSize() => _markers.Write(Marker.Sos, [0, 0, (byte)Frame.StatedLastCoefficient, 0]);

    /// <inheritdoc cref="CoefficientEncoder.BeginScans"/>
    public void BeginScans(int tablesWritten) => _file.BeginScans(tablesWritten);

    /// <summary>Prepares for <see cref="AddRow"/>.</summary>
    /// <param name="frame">What the pixel stages take for the frame. Its colour space and tables need not be the file's.</param>
    /// <param name="format">The layout of a pixel.</param>
    /// <param name="options">The transform, the downsampling and the smoothing.</param>
    /// <param name="source">The size of the pixels, and how many of them lie along a side of a block.</param>
    /// <param name="likeLibjpeg9">Whether to take libjpeg 9's colour weights with any downsampling.</param>
    public void BeginPixels(
        Frame frame, PixelFormat format, EncodeOptions options, (int Width, int Height, int BlockSize) source, bool likeLibjpeg9)
    {
        _layout = likeLibjpeg9 ? new Libjpeg9InputLayout() : new InputLayout();
        _layout.Set(frame, format, 8, options, source.Width, source.Height, source.BlockSize);
        _maker.Begin(_layout, 1);
        _held.Resize(HeldRows * _layout.RowBytes);
    }

    /// <summary>How many of a component's samples, after downsampling, lie across one block.</summary>
    public int BlockWidth(int component) => _layout.Blocks[component].Width;

    /// <summary>Where the caller puts row <paramref name="y"/> before it calls <see cref="AddRow"/>.</summary>
    public Span<byte> RoomForRow(int y) => _held.Span.Slice(y % HeldRows * _layout.RowBytes, _layout.RowBytes);

    /// <summary>Codes any MCU row that row <paramref name="y"/> completes.</summary>
    public void AddRow(int y)
    {
        fixed (byte* start = _held.Span)
        {
            for (; McuRowsDone < _layout.McuRowsIn(y + 1); McuRowsDone++)
            {
                _maker.Make(new PinnedRows(start, _held.Length, _layout.RowBytes, 0, HeldRows), McuRowsDone, _maker.Stores);
                _file.EncodeMcuRow(_maker.Stores, McuRowsDone);
            }
        }
    }

    /// <inheritdoc cref="CoefficientEncoder.EncodeMcuRow(int, RowFiller)"/>
    public void AddMcuRow(RowFiller fill) => _file.EncodeMcuRow(McuRowsDone++, fill);

    public void Finish() => _file.Finish();
}
