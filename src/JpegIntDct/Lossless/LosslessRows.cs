using System.Drawing;
using JpegIntDct.Decoder;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless;

/// <summary>
/// Restores a lossless file's rows, a batch of strips at a time. Once a strip fails, it gives the base instead:
/// from then on, and also for all the rows of the read that met the failure, so that a whole image is never a mixture.
/// </summary>
internal sealed class LosslessRows : IRestoredRows
{
    private readonly LosslessData _data;
    private readonly WarningLog _warnings;
    private readonly JpegLimits _limits;
    private readonly IRowSource _baseRows;
    private readonly StripBatch _batch;
    private readonly Rectangle _region;
    private readonly SampleLayout _exact;
    private readonly SampleLayout _base;
    private readonly SampleLayout _output;
    private readonly long _stripMemory;

    // The base of the rows that the current read has already given, to replace them with if a later strip fails.
    private PooledBuffer<byte> _given;
    private bool _hasFailed;

    /// <summary>
    /// Prepares to give a region, which lies inside the image, in the format that the options name or else the original's.
    /// </summary>
    /// <param name="data">The file's segments.</param>
    /// <param name="options">The caller's options.</param>
    /// <param name="warnings">Gets the reason for a failure.</param>
    /// <param name="openBase">Starts on the base with the options that it is given.</param>
    public LosslessRows(LosslessData data, DecodeOptions options, WarningLog warnings, Func<DecodeOptions, IRowSource> openBase)
    {
        LosslessHeader header = data.Header;
        (_data, _warnings, _limits, _exact, _base) =
            (data, warnings, options.Limits, header.Layout, new SampleLayout(header.Layout.BaseFormat, 8));
        _output = _exact.As(options.Format);
        _region = options.Region ?? new Rectangle(0, 0, header.Width, header.Height);

        long perStrip = Strip.MemoryFor(header);
        _limits.CheckMemory(data.Length + perStrip, data.Offset);

        // Further threads may take only half of the room that is left.
        int threads = (int)Math.Clamp(
            (_limits.MaxMemory - data.Length) / perStrip / 2, 1, Math.Min(options.Threads, Environment.ProcessorCount));
        _stripMemory = threads * perStrip;
        int first = _region.Top / header.StripRows, end = ((_region.Bottom - 1) / header.StripRows) + 1;
        var strips = Rectangle.FromLTRB(0, first * header.StripRows, header.Width, Math.Min(end * header.StripRows, header.Height));
        _baseRows = openBase(header.BaseOptions(options) with { Region = strips });
        _batch = new StripBatch(header, first, end, threads);
    }

    public int Row { get; private set; }

    public int BitsPerSample => _output.Bits;

    /// <summary>
    /// A format that drops alpha or changes the depth gets rows made from the exact ones, but they are not the original's.
    /// </summary>
    public bool IsExact => !_hasFailed && _output.Bits == _exact.Bits && (_output.Format.HasAlpha() || !_exact.Format.HasAlpha());

    private int BaseRowBytes => _region.Width * _base.Channels;

    public bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        for (; Row < endRow; Row++)
        {
            int y = _region.Top + Row, given = Row - firstRow;
            if (y >= _batch.Bottom)
            {
                if (!_batch.TryAdvance(_baseRows))
                {
                    return false;
                }

                if (!_hasFailed && !TryRestore())
                {
                    GiveBaseAgain(pixels, stride, given);
                }
            }

            Strip strip = _batch.At(y);
            ReadOnlySpan<byte> baseRow = Crop(strip.BaseView, y - strip.Top);
            RowConverter.Convert(
                _hasFailed ? baseRow : Crop(strip.View, y - strip.Top), _hasFailed ? _base : _exact, pixels[(given * stride)..], _output);
            if (!_hasFailed && !_batch.IsLast)
            {
                Keep(baseRow, given, Math.Min(((pixels.Length - 1) / stride) + 1, _region.Height - firstRow));
            }
        }

        return true;
    }

    public void Dispose()
    {
        _baseRows.Dispose();
        _batch.Dispose();
        _given.Release();
    }

    private bool TryRestore()
    {
        string?[] causes = new string?[_batch.Count];
        _batch.ForEach(strip => causes[strip.Index - _batch[0].Index] = strip.Restore(_data));
        if (causes.FirstOrDefault(cause => cause is not null) is { } first)
        {
            _hasFailed = true;
            _warnings.Add(JpegWarningKind.NotExact, LosslessData.NotExact(first), _data.Offset);
        }

        return !_hasFailed;
    }

    private ReadOnlySpan<byte> Crop(PixelView view, int y)
    {
        int size = view.Format.BytesPerPixel();
        return view.Row(y).Slice(_region.Left * size, _region.Width * size);
    }

    private void Keep(ReadOnlySpan<byte> baseRow, int row, int rowsInRead)
    {
        if (row == 0)
        {
            _limits.CheckMemory(_data.Length + _stripMemory + ((long)rowsInRead * BaseRowBytes), _data.Offset);
            _given.Resize(rowsInRead * BaseRowBytes);
        }

        baseRow.CopyTo(_given.Span[(row * BaseRowBytes)..]);
    }

    private void GiveBaseAgain(Span<byte> pixels, int stride, int rows)
    {
        for (int y = 0; y < rows; y++)
        {
            RowConverter.Convert(_given.Span.Slice(y * BaseRowBytes, BaseRowBytes), _base, pixels[(y * stride)..], _output);
        }
    }
}
