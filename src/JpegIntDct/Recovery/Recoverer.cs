using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Inversion;
using JpegIntDct.Recovery.Detection;
using JpegIntDct.Recovery.Search;

namespace JpegIntDct.Recovery;

/// <summary>What <see cref="Recoverer"/> found.</summary>
/// <param name="Coefficients">The file's contents; null if the picture is not a decoded JPEG on its grid.</param>
/// <param name="IsFromOtherDecoder">Whether the pixels are not libjpeg-turbo's, so that the coefficients are only the nearest.</param>
/// <param name="GridOffset">Where the grid starts, if it was found elsewhere than at (0, 0).</param>
internal readonly record struct Finding(
    JpegCoefficients? Coefficients, bool IsFromOtherDecoder = false, (int X, int Y) GridOffset = default);

/// <summary>
/// The order of recovery: the grid, the tables, the chroma layout, and then the coefficients. See docs/inverting-the-decoder.md.
/// </summary>
internal sealed class Recoverer(Picture picture, int threads, IProgress<double>? progress, CancellationToken cancellation)
{
    /// <summary>How many blocks are enough to tell whether there is a table, and how many are used to find it.</summary>
    private const int QuickSample = 600, FullSample = 1500;

    /// <summary>The share of the progress that comes before the coefficients.</summary>
    private const double DetectionShare = 0.1;

    /// <summary>The search's allowance for each pixel: see <see cref="Outcome.Work"/>.</summary>
    private const int WorkPerPixel = 500;
    private const int MaxRounds = 24, MaxCorrections = 4;

    /// <param name="acceptsOtherDecoders">Whether to go on if the pixels are not libjpeg-turbo's.</param>
    public Finding Run(bool acceptsOtherDecoders)
    {
        Report(0);
        (TableEstimate luma, (int X, int Y) origin) = FindGrid();
        if (origin != default)
        {
            (int x, int y) = picture.Channels == 1 ? default : ChromaLayout.Rank(picture, luma, null, origin)[0].Shift;
            return new Finding(null, GridOffset: (origin.X + x, origin.Y + y));
        }

        // A picture that is mostly clipped, or very plain, or tiny, has too few usable blocks to settle the matter.
        bool isInconclusive = luma.IsConvincing ? luma.BusyBlocks < 8 : GridTest.HasGrid(picture.View) != false;
        if (isInconclusive && SearchQualities(luma) is { } guessed)
        {
            return new Finding(guessed);
        }

        if (!luma.IsConvincing)
        {
            return default;
        }

        luma = TableEstimate.Of([LumaSample().Take(default, FullSample, seeksRare: true)], null);
        Report(DetectionShare);
        return SearchWithStandardChroma(luma, isCertain: true) is { } found
            ? new Finding(found)
            : SearchWithAnyChroma(luma, acceptsOtherDecoders);
    }

    /// <summary>Tries the likeliest of libjpeg's qualities one by one.</summary>
    private JpegCoefficients? SearchQualities(TableEstimate luma) => QualityScan.Rank(picture, cancellation).Take(2)
        .Union(luma.IsPlausible ? [luma.Quality] : [])
        .Select(quality => SearchWithStandardChroma(TableEstimate.Guess(quality), isCertain: false))
        .FirstOrDefault(found => found is not null);

    /// <summary>Most files have libjpeg's pair of tables, and it is quicker to try that than to estimate chroma's.</summary>
    private JpegCoefficients? SearchWithStandardChroma(TableEstimate luma, bool isCertain)
    {
        if (picture.Channels == 1)
        {
            return Search(OptionsFor(null, [luma.Table]), isCertain);
        }

        return luma.StandardChroma() is { } chroma
            ? SearchLayouts(ChromaLayout.Rank(picture, luma, chroma, default), it => OptionsFor(it, [luma.Table, chroma]), isCertain: false)
            : null;
    }

    private Finding SearchWithAnyChroma(TableEstimate luma, bool acceptsOtherDecoders)
    {
        ChromaLayout[] layouts = picture.Channels == 1 ? [] : ChromaLayout.Rank(picture, luma, null, default);
        ChromaLayout? best = layouts.FirstOrDefault();
        if (best is not null && best.Shift != default)
        {
            return new Finding(null, GridOffset: best.Shift);
        }

        EncodeOptions likeliest = best is null ? OptionsFor(null, [luma.Table]) : EstimateChroma(luma, best);
        if (SearchLayouts(layouts, layout => layout == best ? likeliest : EstimateChroma(luma, layout), isCertain: true) is { } found)
        {
            return new Finding(found);
        }

        if (!luma.IsConvincing || !acceptsOtherDecoders)
        {
            return default;
        }

        var nearest = new JpegCoefficients(picture.FrameFor(likeliest));
        new NearestCoefficients(picture, nearest, best?.Across ?? AxisBasis.FullSize, best?.Down ?? AxisBasis.FullSize)
            .Run(threads, ReportSearch, cancellation);
        return new Finding(nearest, IsFromOtherDecoder: true);
    }

    /// <summary>Smooth chroma fits several layouts almost equally, and only an exact decoding can tell them apart.</summary>
    private JpegCoefficients? SearchLayouts(ChromaLayout[] ranked, Func<ChromaLayout, EncodeOptions> optionsFor, bool isCertain) =>
        ranked.Take(6).Where(layout => layout.IsLibjpegs && layout.Shift == default).Take(2)
            .Select(layout => Search(optionsFor(layout), isCertain && layout == ranked[0])).FirstOrDefault(found => found is not null);

    private BlockSample LumaSample() => new(picture, 0, AxisBasis.FullSize, AxisBasis.FullSize);

    private (TableEstimate Luma, (int X, int Y) Origin) FindGrid()
    {
        TableEstimate At((int X, int Y) origin) => TableEstimate.Of([LumaSample().Take(origin, QuickSample)], null);
        TableEstimate aligned = At(default);
        (int X, int Y) offset = GridTest.FindOffset(picture.View);
        return offset != default && At(offset) is { IsConvincing: true } shifted && shifted.Evidence > 1.5f * aligned.Evidence
            ? (shifted, offset)
            : (aligned, default);
    }

    /// <summary>Estimates the chroma tables, and gives the options that the picture was encoded with.</summary>
    private EncodeOptions EstimateChroma(TableEstimate luma, ChromaLayout layout)
    {
        BlockSample[] samples = layout.Sample(picture, FullSample, seeksRare: true);
        TableEstimate shared = TableEstimate.Of(samples, luma), cb = TableEstimate.Of([samples[0]], luma);
        TableEstimate cr = TableEstimate.Of([samples[1]], luma);
        bool differ = cb.Evidence + cr.Evidence > (1.05f * shared.Evidence) + 20;
        return OptionsFor(layout, differ ? [luma.Table, cb.Table, cr.Table] : [luma.Table, shared.Table]);
    }

    private EncodeOptions OptionsFor(ChromaLayout? layout, QuantizationTable[] tables) => new()
    {
        Threads = threads,
        QuantizationTables = tables,
        Components = layout is null ? null : [.. Enumerable.Range(0, 3).Select(c =>
            FramePlanner.UsualComponent(JpegColorSpace.YCbCr, c, layout.Sampling) with { TableSlot = Math.Min(c, tables.Length - 1) })],
    };

    /// <summary>
    /// The exact coefficients as far as they can be found; null if a trial shows that libjpeg-turbo did not decode such a file.
    /// </summary>
    /// <param name="options">The tables and the sampling.</param>
    /// <param name="isCertain">Whether the evidence for them is strong enough to do without that trial.</param>
    private JpegCoefficients? Search(EncodeOptions options, bool isCertain)
    {
        var image = Reconstruction.FirstEstimate(picture, options, cancellation);
        var search = new ExactSearch(image, cancellation);

        // With many steps of 1 the search fails whichever decoder it was, so its failure proves nothing.
        if (!(isCertain && McuComponent.IsTooFine(options.QuantizationTables![0]!)) && !search.SucceedsOnSample())
        {
            return null;
        }

        var budget = new WorkBudget((long)WorkPerPixel * Math.Max(picture.Width * picture.Height, 1 << 17), ReportSearch);
        search.Run(rounds: 1, budget);
        for (int i = 0; i < MaxCorrections && !budget.IsSpent && !options.QuantizationTables!.All(TableEstimate.IsStandard); i++)
        {
            if (TableCorrection.Find(image, budget, cancellation) is not { } tables)
            {
                break;
            }

            image = image.WithTables(tables);
            (search = new ExactSearch(image, cancellation)).Run(rounds: 1, budget);
        }

        search.Run(MaxRounds, budget);
        if (image.ExplainsInterior.Contains(false))
        {
            EncodeTheRestOrdinarily(image);
        }

        return image.Coefficients;
    }

    /// <summary>Gives each MCU that is still inexact its ordinary encoding, unless what the search found is nearer.</summary>
    private void EncodeTheRestOrdinarily(Reconstruction image)
    {
        McuGrid grid = image.Grid;
        JpegCoefficients ordinary = OneShotEncoder.ToCoefficients(picture.View, image.Options);
        (byte[] plain, byte[] found, var blocks) = (Decode(ordinary), Decode(image.Coefficients), new McuBlocks(grid, ordinary.Stores));
        foreach (Mcu mcu in Enumerable.Range(0, grid.Count).Where(i => !image.ExplainsInterior[i]).Select(grid.At))
        {
            long Error(byte[] pixels) => picture.SquaredError(pixels, mcu.X * grid.Width, mcu.Y * grid.Height, grid.Width, grid.Height);
            if (Error(plain) <= Error(found))
            {
                blocks.CopyTo(grid.Components, mcu, image.Blocks, mcu);
            }
        }
    }

    /// <summary>For each 8×8 block that does not decode to the picture's pixels, its top row.</summary>
    public int[] FindInexactBlocks(JpegCoefficients coefficients)
    {
        byte[] decoded = Decode(coefficients);
        int columns = Frame.DivideUp(picture.Width, 8);
        return
        [
            .. Enumerable.Range(0, columns * Frame.DivideUp(picture.Height, 8))
                .Where(i => picture.SquaredError(decoded, 8 * (i % columns), 8 * (i / columns), 8, 8) > 0).Select(i => 8 * (i / columns)),
        ];
    }

    private byte[] Decode(JpegCoefficients coefficients) =>
        OneShotDecoder.Reconstruct(coefficients, new DecodeOptions { Limits = JpegLimits.None, Threads = threads }).Pixels;

    private void ReportSearch(double share) => Report(DetectionShare + (0.85 * share));

    private void Report(double share)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(share);
    }
}
