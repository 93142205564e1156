using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>The two codestreams of a JPEG XT file, which are made together in one pass over the pixels.</summary>
internal sealed class XtLayers : IDisposable
{
    /// <summary>How many bands each thread takes between two rounds of entropy coding.</summary>
    private const int BandsPerThread = 8;

    private readonly CoefficientEncoder _base = new();
    private readonly BlockStore[] _coefficients = [new(), new(), new()], _differences = [new(), new(), new()];
    private readonly List<BandCoder> _coders = [];
    private ResidualWriter? _residual;
    private PooledBuffer<byte> _rows;

    /// <summary>A whole JPEG file, as yet without boxes.</summary>
    public OutputBuffer Base { get; } = new();

    /// <summary>The content of the RESI box; empty if the base has the reversible DCT.</summary>
    public OutputBuffer Residual { get; } = new();

    public uint PixelChecksum { get; private set; }

    /// <summary>Encodes with options that describe the base: 4:4:4, in YCbCr if there is a residual and otherwise in RGB.</summary>
    public static XtLayers Encode(PixelView pixels, EncodeOptions options, bool hasResidual, CancellationToken cancellationToken)
    {
        var layers = new XtLayers();
        try
        {
            layers.Run(pixels, options, hasResidual, cancellationToken);
            return layers;
        }
        catch
        {
            layers.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Base.Dispose();
        Residual.Dispose();
        _base.Release();
        _residual?.Dispose();
        _rows.Release();
        _coders.ForEach(coder => coder.Dispose());
        Array.ForEach([.. _coefficients, .. _differences], store => store.Release());
    }

    private void Run(PixelView pixels, EncodeOptions options, bool hasResidual, CancellationToken cancellationToken)
    {
        Frame frame = _base.Frame;
        SampleLayout layout = XtFile.LayoutOf(pixels.Format.IsGray(), pixels.BitsPerSample);
        FramePlanner.ForPixels(frame, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        _base.Begin(Base, options, options.Metadata ?? JpegMetadata.Empty, options.Dct);
        _residual = hasResidual ? new ResidualWriter(frame, layout.Bits) : null;

        int threads = Math.Min(Math.Min(options.Threads, Environment.ProcessorCount), Frame.DivideUp(frame.McuRows, BandsPerThread));
        int batch = threads == 1 ? 1 : threads * BandsPerThread;
        _coders.AddRange(Enumerable.Range(0, threads).Select(_ => new BandCoder(frame, layout)));
        foreach (FrameComponent component in frame.Components)
        {
            _coefficients[component.Index].Rent(component.RowLength, batch);
            _differences[component.Index].Rent(component.RowLength, batch);
        }

        for (int first = 0; first < frame.McuRows; first += batch)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int end = Math.Min(first + batch, frame.McuRows);
            TakeRows(pixels, layout, 8 * first, Math.Min(8 * end, frame.Height));
            EncodeBands(first, end, 8 * frame.Width * layout.Format.BytesPerPixel());
        }

        _base.Finish();
        _residual?.Finish(Residual, threads);
    }

    /// <summary>Copies rows into the layout that decoding will give, which is what the checksum covers.</summary>
    private void TakeRows(PixelView pixels, SampleLayout layout, int top, int bottom)
    {
        // The converter reads red first. Asking it for blue first exchanges the two, which is what BGR pixels need.
        SampleLayout from = SampleLayout.Of(pixels.Format, layout.Bits), to = pixels.Format.IsBlueFirst() ? new(pixels.Format, 8) : layout;
        int rowBytes = pixels.Width * layout.Format.BytesPerPixel();
        _rows.Resize((bottom - top) * rowBytes);
        for (int y = top; y < bottom; y++)
        {
            if (pixels.Format.BytesPerSample() == 2
                && MemoryMarshal.Cast<byte, ushort>(pixels.Row(y)).ContainsAnyExceptInRange((ushort)0, (ushort)layout.White))
            {
                throw new ArgumentException(
                    $"A sample in row {y} is above {layout.White}, so JPEG XT cannot keep it in the pixels' {layout.Bits} bits.");
            }

            RowConverter.Convert(pixels.Row(y), from, _rows.Span[((y - top) * rowBytes)..], to);
        }

        PixelChecksum = Checksum.Of(_rows.Span, PixelChecksum);
    }

    private void EncodeBands(int first, int end, int bandBytes)
    {
        int threads = _coders.Count, components = _residual is null ? 0 : _base.Frame.Count;
        Workers.For(threads, threads, thread =>
        {
            for (int band = first + thread; band < end; band += threads)
            {
                Span<byte> rows = _rows.Span[((band - first) * bandBytes)..];
                rows = rows[..Math.Min(rows.Length, bandBytes)];
                if (_residual is null)
                {
                    _coders[thread].MakeReversibleBase(rows, band, _coefficients);
                }
                else
                {
                    _coders[thread].MakeBaseAndResidual(rows, band, _coefficients, _differences);
                }
            }
        });
        Workers.For(components + _base.ScanCount, threads, scan =>
        {
            if (scan < components)
            {
                _residual!.Encode(scan, _differences, first, end);
            }
            else
            {
                _base.Encode(scan - components, _coefficients, first, end);
            }
        });
    }
}
