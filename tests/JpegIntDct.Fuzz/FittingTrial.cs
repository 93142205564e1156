using System.Drawing;
using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Fits a file to a box and converts it, twice, with other bytes in the working memory.</summary>
internal static class FittingTrial
{
    public static void Run(byte[] jpeg, DecodeOptions options, Choices choices)
    {
        var box = new Size(1 + choices.Below(60), 1 + choices.Below(60));
        if (choices.OneIn(3) && jpeg.Length > 2)
        {
            jpeg = SampleProfiles.WithChunk(jpeg, SampleProfiles.All[choices.Of("Display P3", "grey", "CMYK mft2")]);
        }

        options = options with
        {
            ScaleEighths = 8,
            Fit = box,
            FitMode = choices.Of<FitMode>(),
            ConvertToSrgb = choices.OneIn(2) && (options.Format is not { } format || !(format.IsCmyk() || format.Channels() == 2)),
            AutoOrient = true,
        };

        GuardPages.OldData = 0xA5;
        PixelImage? image = Unless(() => Guarded(jpeg, file => Jpeg.Decode(file, options)));
        GuardPages.OldData = 0x3C;
        PixelImage? again = Unless(() => Jpeg.DecodeAsync(new TrickleStream(jpeg, 300, isAsync: true), options).GetAwaiter().GetResult());

        DecodingTrial.CompareWhole(image, again);
        Require(image is null || Math.Max(image.Width, image.Height) <= Math.Max(box.Width, box.Height), "a fitted image lies in its box");

        var shrinking = new ShrinkOptions
        {
            Fit = box,
            FitMode = options.FitMode,
            Limits = options.Limits,
            Metadata = choices.OneIn(2) ? all => all : null,
        };
        if (Unless(() => Guarded(jpeg, file => Jpeg.Shrink(file, shrinking))) is { } small)
        {
            Require(Jpeg.Decode(small.Bytes).Width == small.Width && small.Width <= box.Width, "a shrunk file opens, and lies in its box");
        }
    }
}
