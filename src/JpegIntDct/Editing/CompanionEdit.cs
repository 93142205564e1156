using System.Drawing;
using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Editing;

/// <summary>
/// Turns and crops a companion picture, such as a gain map, as its photograph was. It is a JPEG of its own, most often smaller, so its
/// blocks seldom line up with the photograph's. Where they do, they move without loss; otherwise it is resampled and encoded again.
/// </summary>
/// <param name="Turn">The photograph's whole turn.</param>
/// <param name="Across">The columns that remain.</param>
/// <param name="Down">The rows that remain.</param>
/// <param name="IsUpright">Whether the photograph's orientation tag was reset.</param>
internal sealed record CompanionEdit(Turn Turn, AxisMap Across, AxisMap Down, bool IsUpright)
{
    private const int LeastQuality = 95;

    /// <summary>In the companion's pixels. Fractions that came through single precision are this close to what was meant.</summary>
    private const double Tolerance = 0.02;

    /// <summary>
    /// The new JPEG; null if the old one cannot be read, or is too large. What its metadata loses is added to the notices.
    /// </summary>
    public byte[]? Apply(ReadOnlySpan<byte> jpeg, JpegLimits limits, List<JpegWarning> notices)
    {
        try
        {
            var reading = new DecodeOptions { Limits = limits };
            JpegInfo info = OneShotDecoder.ReadInfo(jpeg, reading);
            (int width, int height) = Turn.Swap(info.Width, info.Height);
            var turned = new Size(width, height);
            JpegCoefficients image = LosslessPlan(info, turned) is EditPlan plan
                ? Move(OneShotDecoder.ReadCoefficients(jpeg, reading), plan)
                : Resample(OneShotDecoder.Decode(jpeg, reading), info, turned);

            // A gain map's parameters stay. So does its profile, which may be for colour though the map is grey.
            JpegMetadata metadata = CarryRule.Apply(
                info.Metadata.Without(ImageSegments.IsResidual),
                new PictureChange { Size = new Size(image.Width, image.Height) },
                hides: true);
            notices.AddRange(
                metadata.Notices.Select(notice => notice with { Message = $"In a picture after the image: {notice.Message}" }));
            List<JpegSegment> segments = EditStyle.Default.Arrange(IsUpright ? CarryRule.Upright(metadata) : metadata, info, image);
            return Editor.Write(image, EncodeOptions.CodingOf(info), segments, EditedTrailer.None);
        }
        catch (JpegException)
        {
            return null;
        }
    }

    private static JpegCoefficients Move(JpegCoefficients source, EditPlan plan)
    {
        // A gain map's pixel covers several of the photograph's, so its edge blocks would keep a wide margin of what a crop removed.
        JpegCoefficients image = Reframing.Apply(source, plan);
        if (plan.Hides)
        {
            EdgeBlanking.Apply(image);
        }

        return image;
    }

    /// <summary>
    /// The pixels of a side that remain, counted as a lossless edit counts them; null if they are not whole, or do not line up.
    /// </summary>
    private static (int Start, int Length)? Aligned(AxisMap axis, int side, int mcu, bool mirrors)
    {
        (double exactStart, double exactLength) = ((axis.TrueStart * side) - (mirrors ? side % mcu : 0), axis.Length * side);
        (int start, int length) = ((int)Math.Round(exactStart), (int)Math.Round(exactLength));
        return !axis.ShowsStrip && Math.Abs(exactStart - start) < Tolerance && Math.Abs(exactLength - length) < Tolerance
            && start >= 0 && start % mcu == 0 && length > 0 && start + length <= side - (mirrors ? side % mcu : 0)
            ? (start, length)
            : null;
    }

    /// <summary>For each new pixel of a side, the two old ones that it lies between, and the share of the second.</summary>
    private static (int First, int Second, double Share)[] Taps(AxisMap axis, int side, bool mirrors)
    {
        int length = (int)Math.Clamp(Math.Round(axis.Length * side), 1, side);
        return [.. Enumerable.Range(0, length).Select(i =>
        {
            double place = axis.Source((i + 0.5) / length), at = Math.Clamp(((mirrors ? 1 - place : place) * side) - 0.5, 0, side - 1);
            return ((int)at, Math.Min((int)at + 1, side - 1), at - (int)at);
        })];
    }

    private EditPlan? LosslessPlan(JpegInfo info, Size turned)
    {
        var options = new EditOptions { Turn = Turn.Orientation, Edges = PartialEdges.Leave };
        Size mcu = new EditPlan(info, options, EditStyle.Default).Mcu;
        return info.Process != JpegProcess.Lossless
            && Aligned(Across, turned.Width, mcu.Width, Turn.MirrorsX) is (int x, int width)
            && Aligned(Down, turned.Height, mcu.Height, Turn.MirrorsY) is (int y, int height)
            ? new EditPlan(info, options with { Crop = new Rectangle(x, y, width, height) }, EditStyle.Default)
            : null;
    }

    /// <summary>Bilinear, as viewers sample a gain map. A turn alone lands on whole pixels, and blurs nothing.</summary>
    private JpegCoefficients Resample(PixelImage source, JpegInfo info, Size turned)
    {
        if (source.Format is not (PixelFormat.Gray8 or PixelFormat.Rgb24))
        {
            throw new UnsupportedJpegException("Only grey or RGB pictures of 8 bits can be resampled.", 0);
        }

        (int First, int Second, double Share)[] columns = Taps(Across, turned.Width, Turn.MirrorsX);
        (int First, int Second, double Share)[] rows = Taps(Down, turned.Height, Turn.MirrorsY);
        int channels = source.Format.Channels(), at = 0;
        (int stepX, int stepY) = Turn.Swap(channels, source.Stride);
        byte[] from = source.Pixels, pixels = new byte[columns.Length * rows.Length * channels];
        foreach ((int top, int bottom, double down) in rows)
        {
            foreach ((int left, int right, double across) in columns)
            {
                for (int c = 0; c < channels; c++)
                {
                    double Row(int y) =>
                        (from[(y * stepY) + (left * stepX) + c] * (1 - across)) + (from[(y * stepY) + (right * stepX) + c] * across);
                    pixels[at++] = (byte)((Row(top) * (1 - down)) + (Row(bottom) * down) + 0.5);
                }
            }
        }

        return OneShotEncoder.ToCoefficients(
            new PixelView(pixels, columns.Length, rows.Length, source.Format),
            new EncodeOptions { Quality = Math.Max(info.Quality?.Quality ?? 100, LeastQuality), Sampling = ChromaSampling.Yuv444 });
    }
}
