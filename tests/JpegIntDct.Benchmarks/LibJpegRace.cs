extern alias Oracle;

using Ours = JpegIntDct.LibJpeg.Programs.Everyday;
using Theirs = Oracle::JpegIntDct.LibJpeg.Programs.Everyday;

namespace JpegIntDct.Benchmarks;

/// <summary>The same programs, compiled against BitMiracle.LibJpeg.NET and against our replacement.</summary>
internal static class LibJpegRace
{
    public static IEnumerable<Race> Run()
    {
        foreach (Workload workload in Workload.Headline.Append(Workload.Variations.Single(workload => workload.Name == "64×64")))
        {
            (int quality, bool halves, bool progressive) =
                (workload.Options.Quality, workload.Options.Sampling != ChromaSampling.Yuv444, workload.Options.Progressive);
            yield return Run($"Decode {workload}", workload, (_, file) => (Theirs.Decode(file, false), Ours.Decode(file, false)));
            yield return Run($"Encode {workload}", workload, (image, _) =>
                (Theirs.Encode(image.Pixels, image.Width, quality, halves, progressive),
                    Ours.Encode(image.Pixels, image.Width, quality, halves, progressive)));
        }

        yield return Run(
            "Decode to 256 fitted colours", Workload.Headline[0], (_, file) => (Theirs.Decode(file, true), Ours.Decode(file, true)));

        // BitMiracle takes a second for a JpegImage of a whole photograph.
        Workload squares = Workload.Headline[0] with { Images = () => Photos.Squares(512, 1) };
        yield return Run("JpegImage to BMP, 512×512", squares, (_, file) => (Theirs.Convert(file, true), Ours.Convert(file, true)));
        yield return Run("JpegImage to JPEG, 512×512", squares, (_, file) => (Theirs.Convert(file, false), Ours.Convert(file, false)));
    }

    private static Race Run(string work, Workload workload,
        Func<PixelImage, byte[], (Func<ReadOnlyMemory<byte>> Theirs, Func<ReadOnlyMemory<byte>> Ours)> setUp)
    {
        PixelImage[] images = workload.Images();
        var pairs = images.Select(image => setUp(image, Jpeg.Encode(image.View, workload.Options))).ToArray();
        if (pairs.Any(pair => !pair.Theirs().Span.SequenceEqual(pair.Ours().Span)))
        {
            throw new InvalidOperationException($"{work}: we do not give BitMiracle's bytes.");
        }

        Job[][] jobs = [[.. pairs.Select(pair => new Job(pair.Theirs))], [.. pairs.Select(pair => new Job(pair.Ours))]];
        return new Race(work, images.Sum(image => image.Width * (double)image.Height) / 1e6, Race.Medians(jobs, TimeSpan.FromSeconds(1)));
    }
}
