using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>
/// The first of three objects that take a file to its coefficients. Each gives the next, so the steps cannot be called out of order:
/// <see cref="TryOpen"/> gives an <see cref="OpenedFile"/>, whose <see cref="OpenedFile.BeginScans"/> gives a
/// <see cref="CoefficientDecoder"/>. A step that fails for want of <see cref="Input"/> is called again when there is more.
/// </summary>
internal sealed class FileReader : IDisposable
{
    private readonly OpenedFile _opened;
    private LateHeight? _lateHeight;

    public FileReader()
    {
        Headers = new HeaderReader(Input, Warnings);
        _opened = new OpenedFile(this);
    }

    public InputBuffer Input { get; } = new();

    public WarningLog Warnings { get; } = new();

    public HeaderReader Headers { get; }

    public DecodeOptions Options { get; private set; } = DecodeOptions.Default;

    /// <summary>An idle reader, ready for its input. Disposing of it, once, gives it back.</summary>
    /// <param name="options">How to decode.</param>
    /// <param name="describes">Whether to keep what <see cref="OpenedFile.Describe"/> needs, which allocates.</param>
    public static FileReader Rent(DecodeOptions? options, bool describes)
    {
        FileReader reader = Spare<FileReader>.Take();
        (reader.Options, reader._lateHeight) = (options ??= DecodeOptions.Default, null);
        reader.Warnings.Reset(options.Strict);
        reader.Headers.Reset(options.Limits);
        reader.Headers.KeepsMetadata = describes;
        if (!options.Tables.IsEmpty)
        {
            reader.ReadTables(options.Tables.Span);
        }

        return reader;
    }

    public void Dispose()
    {
        Input.Reset();
        Headers.NextImage();
        _opened.Release();
        Options = DecodeOptions.Default;
        Spare<FileReader>.Keep(this);
    }

    /// <summary>Opens a file whose bytes the caller keeps pinned until it disposes of this reader.</summary>
    public unsafe OpenedFile Open(byte* jpeg, int length)
    {
        Input.Attach(jpeg, length);
        return TryOpen()!;
    }

    /// <summary>Opens a file, blocking on the stream whenever a step needs more of it.</summary>
    public OpenedFile Open(Stream jpeg)
    {
        Input.Source = jpeg ?? throw new ArgumentNullException(nameof(jpeg));
        return TryOpen()!;
    }

    /// <summary>Reads up to the coded data of the first scan. Null if more input is needed.</summary>
    public OpenedFile? TryOpen()
    {
        HeaderStop stop = _lateHeight is null ? ReadHeaders() : HeaderStop.Scan;
        if (stop == HeaderStop.End)
        {
            throw new InvalidJpegException(
                Headers.HasFrame ? "The file has no image data." : "The file has no image, only tables or metadata.", Input.Offset);
        }

        Frame frame = Headers.Frame;
        if (stop == HeaderStop.NeedInput || (LateHeight.IsNeededBy(frame) && !(_lateHeight ??= new(this)).TrySettle()))
        {
            return null;
        }

        _lateHeight = null;
        if (Options.ColorSpace is { } space)
        {
            frame.ColorSpace = Frame.ComponentsOf(space) is int count && (count == 0 || count == frame.Count)
                ? space
                : throw new UnsupportedJpegException(
                    $"The image has {frame.Count} components, so it cannot be read as {space}.", Headers.FrameOffset);
        }

        _opened.Begin();
        return _opened;
    }

    /// <summary>Reads up to the next scan's coded data, or as far as the input goes.</summary>
    public HeaderStop ReadHeaders()
    {
        HeaderStop stop;
        while ((stop = Headers.Read()) == HeaderStop.NeedInput && Input.TryPull())
        {
        }

        return stop;
    }

    private unsafe void ReadTables(ReadOnlySpan<byte> tables)
    {
        fixed (byte* start = tables)
        {
            Input.Attach(start, tables.Length);
            try
            {
                Headers.Read();
            }
            catch (InvalidJpegException fault)
            {
                throw new InvalidJpegException($"The separate tables cannot be read. {fault.Message}", fault.Offset);
            }
            finally
            {
                Input.Reset();
            }
        }

        Headers.NextImage();
    }
}
