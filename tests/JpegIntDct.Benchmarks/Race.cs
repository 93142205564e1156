namespace JpegIntDct.Benchmarks;

/// <summary>Times codecs on one piece of work, in turns, so that a change in the machine's speed meets them all.</summary>
/// <param name="Work">What was done.</param>
/// <param name="Megapixels">In all the images.</param>
/// <param name="Seconds">By codec, the median time for all the images; NaN if it cannot do the work.</param>
internal sealed partial record Race(string Work, double Megapixels, double[] Seconds)
{
    /// <summary>The first codec is the yardstick, and ours must give its bytes.</summary>
    public static Race Run(Workload workload, bool encodes, Codec[] codecs, TimeSpan budget)
    {
        PixelImage[] images = workload.Images();
        Job[]?[] jobs = [.. codecs.Select(codec => workload.Jobs(codec, images, encodes))];
        string work = $"{(encodes ? "Encode" : "Decode")} {workload}";
        for (int c = 0; c < codecs.Length; c++)
        {
            if (codecs[c] is OurCodec && jobs[c]!.Zip(jobs[0]!).Any(pair => !pair.First().Span.SequenceEqual(pair.Second().Span)))
            {
                throw new InvalidOperationException($"{work}: {codecs[c]} does not give the bytes of {codecs[0]}.");
            }
        }

        return new Race(work, images.Sum(image => image.Width * (double)image.Height) / 1e6, Medians(jobs, budget));
    }

    public double Ratio(int codec) => Seconds[codec] / Seconds[0];

    public double Rate(int codec) => Megapixels / Seconds[codec];
}
