using JpegIntDct.Metadata;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Resaving;

/// <summary>Works out which way up an editor gave a picture back.</summary>
internal static class EditOrientation
{
    /// <summary>
    /// The turns that may lead from the stored picture to the edited one. The caller's word comes first, then the edit's tag.
    /// </summary>
    public static Turn[] Candidates(JpegInfo info, PixelView edited, ResaveOptions options)
    {
        Turn upright = Turn.Of(info.Metadata.Orientation);
        (int, int) size = (edited.Width, edited.Height);
        bool Fits(Turn turn) => turn.Swap(info.Width, info.Height) == size;

        // Both files must show the same. A tag that the size contradicts was left stale by an editor that turned the pixels.
        Turn? tagged = options.Metadata is { } metadata && ExifTags.Orientation(metadata.Exif.Span) is JpegOrientation tag
            ? upright.Then(Turn.Of(tag).Inverse)
            : null;
        Turn[] possible = options.IsUpright switch
        {
            true => [upright],
            false => [default],
            null => tagged is Turn turn && Fits(turn) ? [turn] : [upright, default],
        };
        (int width, int height) = possible[0].Swap(info.Width, info.Height);
        return possible.Distinct().Where(Fits).ToArray() is { Length: > 0 } fitting
            ? fitting
            : throw new ArgumentException(
                $"The edited image is {edited.Width}x{edited.Height}, but the original is {width}x{height}. Crop or rotate the " +
                "original without loss first (Jpeg.Edit, or 'jpegint jpegtran' with -crop or -rotate), and edit the result.");
    }

    /// <summary>
    /// How well the edges of two pictures of one size agree, from 0 to 1: the magnitude of the correlation of their gradients, on a grid.
    /// Unlike a distance between pixels, it survives a change of tone, and even a negative.
    /// </summary>
    public static double Likeness(PixelView one, PixelView other)
    {
        const int MostSteps = 256;
        int step = 1 + (Math.Max(one.Width, one.Height) / MostSteps);
        (double product, double first, double second) = (0, 0, 0);
        for (int y = step; y < one.Height; y += step)
        {
            for (int x = step; x < one.Width; x += step)
            {
                foreach ((int fromX, int fromY) in (ReadOnlySpan<(int, int)>)[(x - step, y), (x, y - step)])
                {
                    double a = Green(one, x, y) - Green(one, fromX, fromY), b = Green(other, x, y) - Green(other, fromX, fromY);
                    (product, first, second) = (product + (a * b), first + (a * a), second + (b * b));
                }
            }
        }

        return first * second > 0 ? Math.Abs(product) / Math.Sqrt(first * second) : 0;
    }

    /// <summary>Green is the second channel in every colour format, and in CMYK that one is its opposite.</summary>
    private static int Green(PixelView pixels, int x, int y) => SampleRows.Get(
        pixels.Row(y), (x * pixels.Format.Channels()) + (pixels.Format.IsGray() ? 0 : 1), pixels.Format.BytesPerSample() == 2);
}
