using static JpegIntDct.Conformance.Html;

namespace JpegIntDct.Conformance;

/// <summary>Blocks on the page, as 8×8 tables. Every cell shows its number, so colour is never the only sign.</summary>
internal static class Grids
{
    public static Html Heat(Deviation deviation, string caption) =>
        Grid("heat", caption, i => Of($"""<td class="h{Level(deviation.ByCoefficient[i])}">{deviation.ByCoefficient[i]}</td>"""));

    /// <summary>A bound is coloured as the largest difference that it allows with a quantizer of 1.</summary>
    public static Html Bounds(Proof proof) => Grid("block", "bound before quantization", i =>
    {
        double bound = proof.Bounds[i];
        return Of($"""<td class="h{Level((int)Math.Ceiling(bound - 1e-9))}">{Cell.Number(bound, bound < 10 ? "0.00" : "0").Text}</td>""");
    });

    public static Html Samples(IReadOnlyList<short> samples, int precision) => Grid("block", "samples, centred on zero", i =>
    {
        int grey = Crops.Grey(samples[i], precision);
        return Of($"""<td style="background:#{grey * 0x010101:x6};color:{(grey < 118 ? "#fff" : "#000")}">{samples[i]}</td>""");
    });

    public static Html Coefficients(IReadOnlyList<short> values, Counterexample block, string caption) => Grid("block", caption, i =>
        Of($"""<td class="h{Level(Math.Abs(block.Actual[i] - block.Expected[i]))}">{values[i]}</td>"""));

    /// <summary>0 and 1 pass. Each level above them covers four times the differences of the one before.</summary>
    private static int Level(int difference) => difference < 2 ? difference : Math.Min(2 + (int.Log2(difference) / 2), 5);

    private static Html Grid(string kind, string caption, Func<int, Html> cell) => Of($"""
        <figure><table class="{kind}">
        {Enumerable.Range(0, 8).Select(row => Of($"<tr>{Enumerable.Range(8 * row, 8).Select(cell)}</tr>\n"))}</table>
        <figcaption>{caption}</figcaption></figure>

        """);
}
