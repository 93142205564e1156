namespace JpegIntDct.Vocabulary;

internal static class ChromaSamplings
{
    /// <summary>The sampling factors of luminance when those of chroma are 1×1.</summary>
    public static (int H, int V) LumaFactors(this ChromaSampling sampling) => sampling switch
    {
        ChromaSampling.Yuv444 => (1, 1),
        ChromaSampling.Yuv422 => (2, 1),
        ChromaSampling.Yuv420 => (2, 2),
        ChromaSampling.Yuv440 => (1, 2),
        ChromaSampling.Yuv411 => (4, 1),
        _ => throw new ArgumentOutOfRangeException(nameof(sampling), sampling, "This is not a chroma sampling."),
    };

    public static ChromaSampling? Of(IReadOnlyList<JpegComponent> components)
    {
        if (components.Count < 3)
        {
            return null;
        }

        foreach (ChromaSampling sampling in Enum.GetValues<ChromaSampling>())
        {
            (int h, int v) = sampling.LumaFactors();
            bool Fits(JpegComponent chroma) =>
                chroma.HorizontalSampling * h == components[0].HorizontalSampling
                    && chroma.VerticalSampling * v == components[0].VerticalSampling;
            if (Fits(components[1]) && Fits(components[2]))
            {
                return sampling;
            }
        }

        return null;
    }
}
