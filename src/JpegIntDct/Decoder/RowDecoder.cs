using JpegIntDct.Decoder.Finishing;
using JpegIntDct.Frames;
using JpegIntDct.Metadata;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>Takes a file to rows of pixels, in steps that return false when <see cref="Input"/> needs more.</summary>
internal sealed class RowDecoder : IPixelRows
{
    private readonly PixelBuilder _builder = new();
    private readonly OutputLayout _usualLayout = new();
    private Func<RowDecoder, IRestoredRows?>? _restore;
    private IRestoredRows? _restored;
    private CoefficientDecoder _blocks = null!;

    /// <summary>Null in a decoder that borrows another's file.</summary>
    private FileReader? _reader;

    public InputBuffer Input { get; private set; } = null!;

    public DecodeOptions Options { get; private set; } = DecodeOptions.Default;

    /// <summary>Good once <see cref="TryStart"/> has succeeded, as is <see cref="Layout"/>.</summary>
    public OpenedFile File { get; private set; } = null!;

    public OutputLayout Layout { get; private set; } = null!;

    /// <summary>How many rows have been given.</summary>
    public int Row { get; private set; }

    public int RowsLeft => Height - Row;

    public int Width => Finished?.Width ?? Layout.Region.Width;

    public int Height => Finished?.Height ?? Layout.Region.Height;

    public PixelFormat Format => Finished?.Format ?? Layout.Format;

    public int RowBytes => Width * Format.BytesPerPixel();

    /// <summary>The decoder of the scans, unless a feature gives its rows in place of this one's.</summary>
    public CoefficientDecoder? Blocks => _restored is null ? _blocks : null;

    public int BitsPerSample => _restored?.BitsPerSample ?? Layout.BitsPerSample;

    /// <inheritdoc cref="IRestoredRows.IsExact"/>
    public bool IsExact => _restored?.IsExact ?? false;

    private FinishedRows? Finished => _restored as FinishedRows;

    /// <summary>An idle decoder, ready for its input. Disposing of it, once, gives it back.</summary>
    /// <param name="options">How to decode.</param>
    /// <param name="describes">Whether to keep all metadata.</param>
    /// <param name="restore">Called once the headers are read. Any rows that it returns are given in place of the decoder's own.</param>
    /// <param name="layout">Lays out the output in another way than the usual one.</param>
    public static RowDecoder Rent(
        DecodeOptions? options, bool describes, Func<RowDecoder, IRestoredRows?>? restore = null, OutputLayout? layout = null)
    {
        Rehearsal.Start();

        // Fitting needs the orientation, and conversion the profile.
        var reader = FileReader.Rent(options, describes || (options is not null && FinishedRows.AreAskedBy(options)));
        RowDecoder decoder = Spare<RowDecoder>.Take();
        (decoder._reader, decoder.Input, decoder.Options) = (reader, reader.Input, reader.Options);
        (decoder.Row, decoder._restore, decoder.Layout) = (-1, restore, layout ?? decoder._usualLayout);
        return decoder;
    }

    /// <summary>The transform that the options or the segments name.</summary>
    public static Dct ChooseDct(DecodeOptions options, IReadOnlyList<JpegSegment> segments, WarningLog warnings)
    {
        for (int i = 0; i < segments.Count && options is { Dct: null, IgnoreOwnSegments: false }; i++)
        {
            if (OwnSegment.Is(segments[i], OwnSegment.TransformKind))
            {
                string? name = TransformSegment.NameIn(segments[i]);
                if (name is not null && Dct.Find(name) is { } named)
                {
                    return named;
                }

                string which = name is null ? "an unreadable name" : $"the name '{name}'";
                warnings.Add(JpegWarningKind.UnknownTransform, $"The file was made with a transform of {which}; the standard one was used.",
                    segments[i].Offset);
                break;
            }
        }

        return options.Dct ?? Dct.Accurate;
    }

    public void Dispose()
    {
        _restored?.Dispose();
        _builder.Release();
        (Options, _restored) = (DecodeOptions.Default, null);
        if (_reader is not null)
        {
            _reader.Dispose();
            Spare<RowDecoder>.Keep(this);
        }
    }

    /// <summary>For a caller that makes the rows itself, from <see cref="Blocks"/>.</summary>
    public void ReleaseBuilder() => _builder.Release();

    /// <summary>Takes every file to have 8×8 blocks, as libjpeg-turbo does. Call it before <see cref="TryStart"/>.</summary>
    public void IgnoreBlockSizes() => _reader?.Headers.BlockSizes.IsEnabled = false;

    /// <summary>Reads the headers, checks the limits and lays out the output.</summary>
    public bool TryStart()
    {
        if (_reader?.TryOpen() is not { } file)
        {
            return false;
        }

        File = file;
        FinishedRows.Check(Options);
        Start(ChooseDct(Options, File.Headers.Segments, File.Warnings));
        return true;
    }

    /// <summary>Lays out the output again in another format, before the first row.</summary>
    public void ChangeFormat(PixelFormat format) =>
        Layout.Set(File.Frame, Options with { Format = format }, Layout.Dct, File.Headers.FrameOffset);

    /// <summary>The rows of the file's coefficients under other options, for restored rows to be made from.</summary>
    public IRowSource StartBase(DecodeOptions options) => StartInner(options, restore: null);

    /// <summary>
    /// Gives rows until <see cref="Row"/> is <paramref name="endRow"/>. After the image's last, it reads the rest of the file.
    /// </summary>
    /// <param name="pixels">Memory for the rows from <paramref name="firstRow"/> on.</param>
    /// <param name="stride">Bytes from one row to the next.</param>
    /// <param name="firstRow">What <see cref="Row"/> was before the first try.</param>
    /// <param name="endRow">The row to stop before.</param>
    public unsafe bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        if (_restored is not null)
        {
            bool isDone = _restored.TryReadRows(pixels, stride, firstRow, endRow);
            Row = _restored.Row;
            return isDone;
        }

        if (File.IsMultiScan && !File.IsEnded && !TryDecodeScans())
        {
            return false;
        }

        int top = Layout.Region.Top;
        fixed (byte* start = pixels)
        {
            var rows = new PinnedRows(start, pixels.Length, stride, top + firstRow);
            if (Options.Threads > 1 && (File.IsEnded || Input.NeverWaits) && ParallelBuilding.IsWorthwhile(Layout, endRow - Row))
            {
                ReadInParallel(rows, endRow);
            }

            while (Row < endRow)
            {
                int mcuRows = Layout.LastMcuRowFor(top + Row) + 1, end = Math.Min(top + endRow, Layout.RowsBefore(mcuRows));
                if (!File.IsEnded && !_blocks.TryDecodeRows(mcuRows))
                {
                    return false;
                }

                _builder.Build(_blocks.Stores, top + Row, end, rows);
                Row = end - top;
            }
        }

        // A region that ends higher up does not pay for the rest.
        return RowsLeft > 0 || _blocks.McuRowsDone < File.Frame.McuRows || _blocks.TryDecodeToEnd();
    }

    /// <summary>Gives the next <paramref name="count"/> rows, reading <paramref name="source"/> as they need it.</summary>
    public async ValueTask ReadRowsAsync(Stream source, Memory<byte> pixels, int stride, int count, CancellationToken cancellationToken)
    {
        const int RowsBetweenChecks = 512;
        int first = Row, end = first + count;
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int stop = Math.Min(end, Row + RowsBetweenChecks); !TryReadRows(pixels.Span, stride, first, stop);)
            {
                await Input.PullAsync(source, cancellationToken).ConfigureAwait(false);
            }
        }
        while (Row < end);
    }

    /// <summary>An array for all the rows.</summary>
    public byte[] NewPixels() => OneShotDecoder.NewPixels(RowBytes, Height, File.Headers.FrameOffset);

    /// <summary>The image, once all its rows are in <paramref name="pixels"/>.</summary>
    public PixelImage ToImage(byte[] pixels) => new(pixels, Width, Height, Format)
    {
        BitsPerSample = BitsPerSample,
        IsExact = IsExact,
        Metadata = CarryMetadata(),
        Warnings = File.Warnings.ToList(),
    };

    /// <summary>The file's metadata, as it suits the rows.</summary>
    public JpegMetadata CarryMetadata()
    {
        JpegMetadata metadata = Layout.Carry(new JpegMetadata(File.Headers.Segments));
        return Finished?.Carry(metadata) ?? metadata;
    }

    /// <summary>Reads all of a file that has several scans, and smooths it if they leave it incomplete.</summary>
    public bool TryDecodeScans()
    {
        if (_blocks.TryDecodeToEnd() && Options.BlockSmoothing)
        {
            BlockSmoother.SmoothIfUseful(_blocks, Layout);
        }

        return File.IsEnded;
    }

    /// <summary>Gives all or most of the rows before <paramref name="endRow"/>.</summary>
    private void ReadInParallel(PinnedRows rows, int endRow)
    {
        int top = Layout.Region.Top, end = top + endRow;
        if (!File.IsEnded)
        {
            // Rows whose blocks are decoded already come first. An MCU row that this call needs only part of is left for last.
            BuildDecoded(rows, end);
            int mcuRows = Layout.LastMcuRowFor(end - 1) + (endRow == Height ? 1 : 0);
            _blocks.DecodeInParallel(mcuRows, new ParallelScan.Target(Layout, rows, top + Row, end));
            Row = Math.Clamp(Layout.RowsBefore(_blocks.McuRowsDone), top + Row, end) - top;
        }

        if (ParallelBuilding.IsWorthwhile(Layout, endRow - Row))
        {
            new ParallelBuilding(File.IsEnded ? null : _blocks, Layout, _blocks.Stores, rows, top + Row, end).Run(Options.Threads);
            Row = endRow;
        }
    }

    /// <summary>Gives the rows, above row <paramref name="end"/> of the scaled image, that need no further blocks.</summary>
    private void BuildDecoded(PinnedRows rows, int end)
    {
        int top = Layout.Region.Top, stop = Math.Clamp(Layout.RowsBefore(_blocks.McuRowsDone), top + Row, end);
        _builder.Build(_blocks.Stores, top + Row, stop, rows);
        Row = stop - top;
    }

    private void Start(Dct dct)
    {
        Layout.Set(File.Frame, Options, dct, File.Headers.FrameOffset);
        (_restored, Row) = (FinishedRows.AreAskedBy(Options) ? StartFinished() : _restore?.Invoke(this), 0);
        if (_restored is null)
        {
            BeginRows();
        }
    }

    private FinishedRows StartFinished() => new(
        Options, Layout.Region, OutputLayout.OwnFormat(File.Frame), new JpegMetadata(File.Headers.Segments), File.Warnings,
        options => StartInner(options, _restore));

    /// <summary>Another decoder of the same file, whose rows this one's are made from.</summary>
    private RowDecoder StartInner(DecodeOptions options, Func<RowDecoder, IRestoredRows?>? restore)
    {
        var decoder = new RowDecoder { File = File, Input = Input, Options = options, Layout = new(), _restore = restore };
        decoder.Start(options.Dct ?? Layout.Dct);
        return decoder;
    }

    private void BeginRows()
    {
        // A builder that starts in the middle of the image needs the MCU row above as well.
        _blocks = File.BeginScans(
            Options.Threads > 1 ? ParallelBuilding.RingRows(File.Frame, Options.Threads) : Options.Region is null ? 1 : 2);
        _builder.Begin(Layout);
    }
}
