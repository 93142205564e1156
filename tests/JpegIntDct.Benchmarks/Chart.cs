using System.Text;

namespace JpegIntDct.Benchmarks;

/// <summary>Draws races as bars of megapixels a second, in SVG.</summary>
internal static class Chart
{
    private const int PanelWidth = 440, Labels = 150, LongestBar = 230, Line = 19;

    public static string Draw(IReadOnlyList<Race> races, Codec[] codecs)
    {
        int panelHeight = (codecs.Length + 2) * Line, rows = (races.Count + 1) / 2;
        var svg = new StringBuilder();
        void Add(FormattableString line) => svg.AppendLine(FormattableString.Invariant(line));
        Add($"""<svg xmlns="http://www.w3.org/2000/svg" width="{2 * PanelWidth}" height="{(rows * panelHeight) + 36}" font-family="sans-serif" font-size="12">""");
        Add($"""<rect width="100%" height="100%" fill="white"/><text x="10" y="20" fill="#555">Megapixels a second; longer is faster</text>""");
        for (int r = 0; r < races.Count; r++)
        {
            int left = 10 + (r / rows * PanelWidth), top = 46 + (r % rows * panelHeight);
            double fastest = Enumerable.Range(0, codecs.Length).Select(races[r].Rate).Where(double.IsFinite).Max();
            Add($"""<text x="{left}" y="{top}" font-weight="bold">{races[r].Work}</text>""");
            for (int c = 0; c < codecs.Length; c++)
            {
                double rate = races[r].Rate(c), length = double.IsFinite(rate) ? LongestBar * rate / fastest : 0;
                int y = top + ((c + 1) * Line);
                Add($"""<text x="{left}" y="{y}">{codecs[c]}</text>""");
                Add($"""<rect x="{left + Labels}" y="{y - 11}" width="{length:0.0}" height="14" fill="{(codecs[c] is OurCodec ? "#1f6feb" : "#9aa4af")}"/>""");
                Add($"""<text x="{left + Labels + length + 5:0.0}" y="{y}">{(double.IsFinite(rate) ? Math.Round(rate) : "not supported")}</text>""");
            }
        }

        return svg.AppendLine("</svg>").ToString();
    }
}
