using JpegIntDct.Colors;
using JpegIntDct.Decoder;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Resaving;

/// <summary>Brings the pixels that an editor gave back into the form that the file stores.</summary>
internal static class EditedPixels
{
    /// <summary>Undoes the turn that made them upright.</summary>
    public static PixelView TurnBack(PixelView pixels, Turn turn)
    {
        if (turn == default)
        {
            return pixels;
        }

        int size = pixels.Format.BytesPerPixel();
        byte[] turned = new byte[pixels.Width * size * pixels.Height];
        (int width, int height) = turn.Swap(pixels.Width, pixels.Height);
        Upright.Copy(pixels, turn.Inverse, turned, width * size);
        return new PixelView(turned, width, height, pixels.Format) { BitsPerSample = pixels.BitsPerSample };
    }

    /// <summary>
    /// Converts colours to CMYK, with as much black ink as possible. The original's own inks are not reused, because its C, M and Y
    /// could keep the shape of something that was painted over in black.
    /// </summary>
    public static PixelView ToInk(PixelView pixels, int precision)
    {
        bool wide = precision > 8;
        int size = wide ? 2 : 1, length = pixels.Width * size, white = (1 << precision) - 1;
        byte[] inks = new byte[checked(4 * length * pixels.Height)];
        var rows = new ComponentRows { First = new byte[length], Second = new byte[length], Third = new byte[length] };
        var color = new ColorConversion(JpegColorSpace.Rgb, precision, pixels.Format, pixels.BitsPerSample);
        for (int y = 0, at = 0; y < pixels.Height; y++)
        {
            color.ToComponents(pixels.Row(y), rows, pixels.Width);
            for (int x = 0; x < pixels.Width; x++)
            {
                int black = Math.Max(SampleRows.Get(rows.First, x, wide),
                    Math.Max(SampleRows.Get(rows.Second, x, wide), SampleRows.Get(rows.Third, x, wide)));
                for (int c = 0; c < 3; c++)
                {
                    SampleRows.Set(
                        inks, at++, wide, black == 0 ? white : ColorConversion.Rescale(SampleRows.Get(rows[c], x, wide), black, white));
                }

                SampleRows.Set(inks, at++, wide, black);
            }
        }

        return new PixelView(inks, pixels.Width, pixels.Height,
            wide ? PixelFormat.Cmyk64 : PixelFormat.Cmyk32)
        { BitsPerSample = precision };
    }

    /// <summary>Whether some pixel's first three channels differ.</summary>
    public static bool HasColor(PixelView pixels)
    {
        int size = pixels.Format.BytesPerSample(), step = pixels.Format.BytesPerPixel();
        for (int y = 0; y < pixels.Height && !pixels.Format.IsGray(); y++)
        {
            for (ReadOnlySpan<byte> row = pixels.Row(y); !row.IsEmpty; row = row[step..])
            {
                if (!row[..(2 * size)].SequenceEqual(row[size..(3 * size)]))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
