using static JpegIntDct.Conformance.Html;

namespace JpegIntDct.Conformance;

/// <summary>The report as one page that loads nothing and runs nothing.</summary>
internal static class HtmlReport
{
    public static string Write(ConformanceReport report)
    {
        Picture[] crops = [.. report.Setup.Pictures.Take(Crops.MostPictures).Select(picture => picture.BusiestTile(Crops.Blocks))];
        Html[] sections = report.Setup.Map([.. report.Transforms.Index()], one => Section(one.Item, one.Index, report.Setup, crops));
        string names = string.Join(", ", report.Setup.Pictures.Select(picture => picture.Blocks.Name));
        Table[] tables = Tables.All(report);
        return Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>DCT conformance</title>
            <link rel="icon" href="data:,">
            <style>
            {Style()}</style>
            </head>
            <body>
            <h1>DCT conformance</h1>
            <p>{report.Transforms.Count(one => one.Passed)} of {report.Transforms.Count} within ±1. {Tables.Disclaimer}</p>
            <p class="note">Tested on random, extreme and worst-case blocks, and on: {names}.</p>
            {tables.Select(table => Table(table, linked: true))}{Table(Tables.Lossless(report), linked: false)}{sections}</body>
            </html>

            """).ToString();
    }

    private static Html Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("Report.css")!);
        return Of(FormattableStringFactory.Create(reader.ReadToEnd().Replace("{", "{{").Replace("}", "}}")));
    }

    private static Html Table(Table table, bool linked)
    {
        Html Entry(Cell cell, int row, int column)
        {
            string classes =
                $"{(column < table.TextColumns ? "text" : "")} {cell.Good switch { true => "good", false => "bad", _ => "" }}".Trim();
            return linked && column == 0 ? Of($"""<td class="text"><a href="#t{row}">{cell.Text}</a></td>""")
                : classes.Length > 0 ? Of($"""<td class="{classes}">{cell.Text}</td>""")
                : Of($"<td>{cell.Text}</td>");
        }

        Html Header(string name, int column) =>
            column < table.TextColumns ? Of($"""<th class="text">{name}</th>""") : Of($"<th>{name}</th>");
        return Of($"""
            <h2>{table.Title}</h2>
            <p class="note">{string.Join(' ', table.Note)}</p>
            <div class="wide"><table>
            <tr>{table.Headers.Select(Header)}</tr>
            {table.Rows.Select((cells, row) => Of($"<tr>{cells.Select((cell, column) => Entry(cell, row, column))}</tr>\n"))}</table></div>

            """);
    }

    private static Html Section(TransformReport transform, int index, Setup setup, Picture[] crops)
    {
        TableResult shown = transform.Results.FirstOrDefault(result => result.Quality == 75) ?? transform.Results[0];
        IEnumerable<Html> Maps(int side) =>
            transform.Results.Select(result => Grids.Heat(result.Sides[side].Deviation, $"{result.Sides[side].Name}, {result.Name}"));
        return Of($"""
            <section id="t{index}">
            <h2>{transform.Dct.Name} <span class="{(transform.Passed ? "good" : "bad")}">{Cell.Verdict(transform.Passed).Text}</span></h2>
            <p>{Tables.Summary(transform)}</p>
            <h3>Error against quality</h3>
            <div class="row">
            {QualityChart.Draw(transform, setup)}{(transform.Proof is null ? default : Grids.Bounds(transform.Proof))}</div>
            <h3>Largest difference of each coefficient</h3>
            <div class="row">
            {Maps(0)}</div>
            <div class="row">
            {Maps(1)}</div>
            {WorstBlock(transform)}<h3>Crops at {shown.Name}</h3>
            {crops.Select(crop => Crops.Draw(transform.Subject, crop, shown.Table))}</section>

            """);
    }

    private static Html WorstBlock(TransformReport transform) => transform.Worst is not var (result, side, block) ? default : Of($"""
        <h3>A block that fails</h3>
        <p>{Tables.Describe(result, side, block)}</p>
        <div class="row">
        {Grids.Samples(block.Samples, transform.Subject.Precision)}
        {Grids.Coefficients(block.Expected, block, "the reference's coefficients")}
        {Grids.Coefficients(block.Actual, block, $"the {side}'s")}</div>

        """);
}
