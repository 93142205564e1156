using JpegIntDct.Decoder;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Shrinking;

/// <summary>Reads a file to RGB pixels that are fitted, converted and upright, and holds them in working memory for the encoder.</summary>
internal sealed class ShrunkImage(ShrinkOptions options) : IDisposable
{
    /// <summary>Rows are turned this many at a time, so that the image is held only once.</summary>
    private const int BandRows = 48;

    /// <summary>How far past the image a stream is read, to name what is dropped from there.</summary>
    private const int MostTrailerBytes = 1 << 20;

    // A lossless file is read as any browser reads it, since restoring it would let an upload cost many times more.
    private readonly RowDecoder _decoder = RowDecoder.Rent(
        new DecodeOptions
        {
            Format = PixelFormat.Rgb24,
            Fit = options.Fit,
            FitMode = options.FitMode,
            ConvertToSrgb = true,
            IgnoreOwnSegments = true,
            Threads = options.Threads,
            Strict = options.Strict,
            Limits = options.Limits,
        },
        describes: true);

    private PixelStrips? _pixels;
    private PooledBuffer<byte> _band;
    private Turn _turn;
    private int _rowsPlaced;
    private bool _hasEnded;

    public InputBuffer Input => _decoder.Input;

    /// <summary>Good once <see cref="TryRead"/> has succeeded, as is all below.</summary>
    public PixelStrips Pixels => _pixels!;

    public bool IsGray => _decoder.File.Frame.Count == 1;

    public IReadOnlyList<JpegWarning> Warnings => _decoder.File.Warnings.ToList();

    /// <summary>Encoding brings the memory to about this many times the pixels' own.</summary>
    private int MemoryOverPixels =>
        options.Compact switch { CompactEffort.None => 1, CompactEffort.Fast => 2, CompactEffort.Normal => 3, _ => 60 };

    /// <summary>Reads the whole file. False if <see cref="Input"/> needs more.</summary>
    public bool TryRead(CancellationToken cancellationToken)
    {
        if (_pixels is null && !TryStart())
        {
            return false;
        }

        while (_rowsPlaced < _decoder.Height)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int end = _turn == default ? Pixels.StripEnd(_rowsPlaced) : Math.Min(_rowsPlaced + BandRows, _decoder.Height);
            Span<byte> rows = _turn == default ? Pixels.From(_rowsPlaced) : _band.Span;
            if (!_decoder.TryReadRows(rows, _decoder.RowBytes, _rowsPlaced, end))
            {
                return false;
            }

            if (_turn != default)
            {
                PlaceBand(_rowsPlaced, end);
            }

            _rowsPlaced = end;
        }

        return _decoder.File.TryFinishScans() && TryReachTrailer();
    }

    /// <summary>All the metadata that can follow the pixels into their new file, with notices of the rest.</summary>
    public JpegMetadata Carry()
    {
        JpegMetadata metadata = _decoder.CarryMetadata(), original = new(_decoder.File.Headers.Segments);
        metadata = _turn == default ? metadata : Upright.MetadataFor(metadata, Pixels.Width, Pixels.Height, _turn);

        // A profile that was not applied stays only if it is for the old file's channels and for the new one's.
        return metadata.CarryTo(new PictureChange { Format = OutputLayout.OwnFormat(_decoder.File.Frame) })
            .CarryTo(new PictureChange { Format = IsGray ? null : _decoder.Format }, TrailerReader.Read(Input.Available, 0, original))
            .Noting(Losses.OfResiduals(original.Segments));
    }

    /// <summary>Gives the decoder's memory back for the encoder to use. Only <see cref="Pixels"/> stays good.</summary>
    public void EndReading()
    {
        if (!_hasEnded)
        {
            _hasEnded = true;
            _decoder.Dispose();
            _band.Release();
        }
    }

    public void Dispose()
    {
        EndReading();
        _pixels?.Dispose();
    }

    private bool TryStart()
    {
        if (!_decoder.TryStart())
        {
            return false;
        }

        long offset = _decoder.File.Headers.FrameOffset, length = (long)_decoder.RowBytes * _decoder.Height;
        options.Limits.CheckMemory(MemoryOverPixels * length, offset);
        if (length > Array.MaxLength / 2)
        {
            throw new UnsupportedJpegException(
                $"The pixels take {length} bytes, which is too many to hold at once. Fit them to a smaller box.", offset);
        }

        _turn = Turn.Of(new JpegMetadata(_decoder.File.Headers.Segments).Orientation);
        (int width, int height) = _turn.Swap(_decoder.Width, _decoder.Height);
        _pixels = new PixelStrips(width, height, _decoder.Format);
        _band.Resize(_turn == default ? 0 : BandRows * _decoder.RowBytes);
        return true;
    }

    /// <summary>Stored rows become upright rows, or columns, counted from one side or the other.</summary>
    private void PlaceBand(int top, int end)
    {
        int size = _decoder.Format.BytesPerPixel(), stride = _decoder.RowBytes, rows = end - top;
        int place = (_turn.Transposes ? _turn.MirrorsX : _turn.MirrorsY) ? _decoder.Height - end : top;
        (int first, int last) = _turn.Transposes ? (0, Pixels.Height) : (place, place + rows);
        for (int y = first, count; y < last; y += count)
        {
            // The part of the band that goes into this strip.
            count = Math.Min(Pixels.StripEnd(y), last) - y;
            int from = _turn.MirrorsY ? last - y - count : y - first;
            PixelView part = _turn.Transposes
                ? new(_band.Span[(from * size)..], count, rows, _decoder.Format, stride)
                : new(_band.Span[(from * stride)..], _decoder.Width, count, _decoder.Format);
            Upright.Copy(part, _turn, Pixels.From(y)[(_turn.Transposes ? place * size : 0)..], Pixels.Stride);
        }
    }

    private bool TryReachTrailer()
    {
        while (!Input.IsComplete && Input.Available.Length < MostTrailerBytes)
        {
            if (!Input.TryPull())
            {
                return false;
            }
        }

        return true;
    }
}
