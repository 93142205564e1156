using System.Drawing;
using JpegIntDct.Resizing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>
/// Rows after <see cref="DecodeOptions.Fit"/> and then <see cref="DecodeOptions.ConvertToSrgb"/>.
/// That order converts the fewest pixels.
/// </summary>
internal sealed class FinishedRows : IPixelRows
{
    private readonly IPixelRows _source;
    private readonly IRowSource _rows;
    private readonly FitPlan? _plan;
    private readonly EmbeddedProfile _profile;

    /// <summary>Chains the steps that the options and the image call for.</summary>
    /// <param name="options">The caller's options.</param>
    /// <param name="area">The part of the image that they ask for.</param>
    /// <param name="own">The format that the image has by itself.</param>
    /// <param name="metadata">Holds the orientation and the profile.</param>
    /// <param name="warnings">Gets the reason if the profile is unusable.</param>
    /// <param name="open">Starts on the image's rows, with options that ask for neither step.</param>
    public FinishedRows(
        DecodeOptions options, Rectangle area, PixelFormat own, JpegMetadata metadata, WarningLog warnings,
        Func<DecodeOptions, IPixelRows> open)
    {
        _plan = options.Fit is { } box ? FitPlan.For(area, box, options.FitMode, Turn.Of(metadata.Orientation)) : null;
        _profile = options.ConvertToSrgb ? EmbeddedProfile.Find(metadata, own.HasAlpha() ? 3 : own.Channels(), warnings) : default;
        PixelFormat? wanted = options.Format ?? (options.ConvertToSrgb && own.IsCmyk() && !_profile.IsUnusable ? RgbLike(own) : null);
        _rows = _source = open(options with
        {
            Fit = null,
            ConvertToSrgb = false,
            Region = _plan is { Shrinks: false, Crops: true } crop ? crop.Window : options.Region,
            Format = _profile.Transform?.Channels switch
            {
                4 => null,
                3 when wanted is { } format && format.IsGray() => RgbLike(format),
                _ => wanted,
            },
        });
        (Width, Height, Format, BitsPerSample) = (_source.Width, _source.Height, _source.Format, _source.BitsPerSample);
        if (_plan is { Shrinks: true } plan)
        {
            _rows = _source is RowDecoder { Blocks: { } blocks, File.Frame: { UnitSize: 8, Precision: 8 } } decoder
                ? new FittedComponents(decoder, blocks, plan)
                : new FittedPixels(Band(options), new PixelResizer(plan.FromOrigin, Format, BitsPerSample));
            (Width, Height) = (plan.X.Count, plan.Y.Count);
        }

        if (_profile.Transform is { } transform)
        {
            _rows = new SrgbRows(Band(options), transform, Format, BitsPerSample, wanted ?? Format, Width, options.Threads);
            Format = wanted ?? Format;
            BitsPerSample = Format.BytesPerSample() == 1 ? 8 : BitsPerSample;
        }
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

    public int BitsPerSample { get; }

    public int Row => _rows.Row;

    public bool ChangesPixels => _rows != _source || _plan is { Crops: true };

    public bool IsExact => _rows == _source && _source.IsExact;

    public static bool AreAskedBy(DecodeOptions options) => options.Fit is not null || options.ConvertToSrgb;

    /// <summary>Refuses options that contradict the two steps.</summary>
    public static void Check(DecodeOptions options)
    {
        if (options is { Fit: not null, ScaleEighths: not 8 })
        {
            throw new ArgumentException("Fit chooses the scale itself, so it cannot be combined with ScaleEighths.", nameof(options));
        }

        if (options is { ConvertToSrgb: true, Format: { } format } && (format.IsCmyk() || format.Channels() == 2))
        {
            throw new ArgumentException($"ConvertToSrgb gives grey or RGB, so the format cannot be {format}.", nameof(options));
        }
    }

    public bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow) => _rows.TryReadRows(pixels, stride, firstRow, endRow);

    /// <summary>The image's metadata, as it suits these rows.</summary>
    public JpegMetadata Carry(JpegMetadata metadata)
    {
        PictureChange change = _plan is { } plan && (plan.Shrinks || plan.Crops)
            ? new() { OldSize = new(plan.X.Length, plan.Y.Length), Crop = plan.Crops ? plan.Kept : null, Size = new(Width, Height) }
            : new();
        change = change with { IsConvertedToSrgb = _profile.IsApplied };
        return change == new PictureChange() ? metadata : metadata.CarryTo(change);
    }

    public void Dispose() => _rows.Dispose();

    private static PixelFormat RgbLike(PixelFormat format) => format.BytesPerSample() == 1 ? PixelFormat.Rgb24 : PixelFormat.Rgb48;

    /// <summary>A band of the rows as they are so far.</summary>
    private RowBand Band(DecodeOptions options) => new(_rows, Width * Format.BytesPerPixel(), Height, options.Threads);
}
