using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless;

/// <summary>
/// Moves interleaved samples between formats, without changing what they stand for: grey to colour, order, alpha and depth.
/// </summary>
internal static class RowConverter
{
    /// <summary>
    /// Whether <see cref="Convert"/> can do it. Colour to grey, and CMYK to or from RGB, need a colour conversion, so it cannot.
    /// </summary>
    public static bool IsPossible(PixelFormat from, PixelFormat to) => from.IsCmyk() == to.IsCmyk() && (from.IsGray() || !to.IsGray());

    /// <summary>
    /// Converts a row that has red before blue, rescaling if the whites differ. Alpha that is not in the source is opaque.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Convert(ReadOnlySpan<byte> source, SampleLayout from, Span<byte> destination, SampleLayout to)
    {
        if (from == to)
        {
            source.CopyTo(destination);
            return;
        }

        (bool fromWide, bool toWide) = (from.Format.BytesPerSample() == 2, to.Format.BytesPerSample() == 2);
        (int fromStep, int toStep, int fromWhite, int toWhite) = (from.Channels, to.Channels, from.White, to.White);
        int count = source.Length / from.Format.BytesPerSample();
        for (int channel = 0; channel < toStep; channel++)
        {
            int start = channel == 3 ? 3 : fromStep == 1 ? 0 : to.Format.IsBlueFirst() ? 2 - channel : channel;
            for (int pixel = 0, at = channel; pixel < count; pixel += fromStep, at += toStep)
            {
                int value = start < fromStep ? SampleRows.Get(source, pixel + start, fromWide) : fromWhite;
                SampleRows.Set(destination, at, toWide,
                    fromWhite == toWhite ? value : ColorConversion.Rescale(Math.Min(value, fromWhite), fromWhite, toWhite));
            }
        }
    }

    /// <summary>Gives pixels with alpha the colours that they show on a white page.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void LayOnWhite(Span<byte> pixels, SampleLayout layout)
    {
        (bool wide, int white) = (layout.Format.BytesPerSample() == 2, layout.White);
        for (int at = 0, count = pixels.Length / layout.Format.BytesPerSample(); at < count; at += 4)
        {
            int alpha = SampleRows.Get(pixels, at + 3, wide);
            for (int i = at; alpha < white && i < at + 3; i++)
            {
                SampleRows.Set(
                    pixels, i, wide, white - ColorConversion.Rescale(Math.Max(white - SampleRows.Get(pixels, i, wide), 0), white, alpha));
            }
        }
    }
}
