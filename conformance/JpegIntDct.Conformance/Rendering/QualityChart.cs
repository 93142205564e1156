using static JpegIntDct.Conformance.Html;

namespace JpegIntDct.Conformance;

/// <summary>The largest difference at each quality, on worst-case and extreme blocks, as SVG.</summary>
internal static class QualityChart
{
    private const int Left = 40, Right = 470, Top = 10, Bottom = 190;

    private static readonly int[] Qualities = [1, 10, 20, 30, 40, 50, 60, 70, 75, 80, 85, 90, 95, 100];

    public static Html Draw(TransformReport transform, Setup setup)
    {
        // Where a quality was tested in full, the chart must agree with the verdict.
        (int Quality, int Encoder, int Decoder)[] points =
        [
            .. Qualities.Union(transform.Results.Select(result => result.Quality).OfType<int>()).Order().Select(quality =>
            {
                (Deviation encoder, Deviation decoder) =
                    transform.Results.FirstOrDefault(result => result.Quality == quality) is TableResult known
                    ? (known.Encoder, known.Decoder)
                    : PlusMinusOne.Run(transform.Subject, StandardTables.Luminance(quality), [setup.Extreme], default);
                return (quality, encoder.Largest, decoder.Largest);
            }),
        ];

        // The axis has 0, and then the powers of two at even steps.
        int steps = 2 + int.Log2(Math.Max(points.Max(point => Math.Max(point.Encoder, point.Decoder)), 3));
        double X(int quality) => Left + ((Right - Left) * quality / 100.0);
        double Y(double difference) => Bottom - ((Bottom - Top) * (difference == 0 ? 0 : 1 + Math.Log2(difference)) / steps);
        Html Line(string kind, Func<(int Quality, int Encoder, int Decoder), int> value) =>
            Of($"""<polyline class="{kind}" points="{points.Select(point => Of($"{X(point.Quality):0.#},{Y(value(point)):0.#} "))}"/>""");
        IEnumerable<int> ticks = Enumerable.Range(0, steps + 1).Select(step => (1 << step) >> 1);
        return Of($"""
            <figure><svg viewBox="0 0 485 226" width="485" role="img" aria-label="The largest difference against quality">
            <rect class="allowed" x="{Left}" y="{Y(1.25):0.#}" width="{Right - Left}" height="{Bottom - Y(1.25):0.#}"/>
            {ticks.Select(tick => Of($"""<path d="M{Left} {Y(tick):0.#}H{Right}"/>"""))}
            {ticks.Select(tick => Of($"""<text x="{Left - 6}" y="{Y(tick) + 4:0.#}" text-anchor="end">{tick}</text>"""))}
            {Enumerable.Range(1, 10).Select(i => Of($"""<text x="{X(10 * i):0.#}" y="{Bottom + 16}" text-anchor="middle">{10 * i}</text>"""))}
            <text x="{X(50):0.#}" y="{Bottom + 32}" text-anchor="middle">quality</text>
            {Line("encoder", point => point.Encoder)}
            {Line("decoder", point => point.Decoder)}
            </svg><figcaption>largest difference: <b class="encoder">encoder</b> (solid),
            <b class="decoder">decoder</b> (dashed); the band is ±1</figcaption></figure>

            """);
    }
}
