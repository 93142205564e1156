using static JpegIntDct.Conformance.Html;

namespace JpegIntDct.Conformance;

/// <summary>A piece of a picture, as both decoders show it, and how those differ from the original.</summary>
internal static class Crops
{
    public const int MostPictures = 3;

    /// <summary>The side of a crop, in blocks.</summary>
    public const int Blocks = 6;

    private const int Zoom = 4, Gain = 4;

    public static int Grey(int sample, int precision) => (sample >> (precision - 8)) + 128;

    public static Html Draw(Subject subject, Picture crop, QuantizationTable table)
    {
        short[] original = crop.Blocks.Samples;
        (short[] own, short[] standard) = Fidelity.RoundTrip(subject, original, table);
        string Png(Func<int, int> sample) => Convert.ToBase64String(GreyPng.Encode(
            crop.Width, crop.Height, (x, y) => byte.CreateSaturating(Grey(sample(crop.IndexOf(x, y)), subject.Precision))));
        Html Figure(string caption, Func<int, int> sample) => Of($"""
            <figure><img width="{Zoom * crop.Width}" height="{Zoom * crop.Height}" alt="{caption}" src="data:image/png;base64,{Png(sample)}">
            <figcaption>{caption}</figcaption></figure>

            """);
        Html Pair(string caption, short[] decoded) =>
            Of($"{Figure(caption, i => decoded[i])}{Figure(Invariant($"its difference × {Gain}"), i => Gain * (decoded[i] - original[i]))}");
        return Of($"""
            <div class="row crops">
            {Figure(crop.Blocks.Name, i => original[i])}{Pair("own inverse", own)}{Pair("standard decoder", standard)}</div>

            """);
    }
}
