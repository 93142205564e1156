using System.Buffers;

namespace JpegIntDct.Benchmarks;

/// <summary>The times of docs/compact.md.</summary>
internal static class CompactReport
{
    /// <summary>Each effort against libjpeg-turbo's progressive encode, and with a budget against itself without one.</summary>
    public static void Times(IEnumerable<CompactEffort> efforts)
    {
        var turbo = new EncodeOptions { Quality = 85, Progressive = true };
        Report.Header(["Effort", "ms a megapixel", "Over libjpeg-turbo's", "2 threads", "With `MaxBytes`, over without"]);
        foreach (CompactEffort effort in efforts)
        {
            // The best effort takes seconds for each photograph, so it gets a part of each.
            PixelImage[] photos = effort == CompactEffort.Best ? Photos.Squares(384, 1) : Photos.Large;
            var options = new EncodeOptions { Quality = 85, Compact = effort };
            Job[] Jobs(Func<PixelImage, EncodeOptions> how) => [.. photos.Select(photo => Encoder(photo, how(photo)))];
            double[] seconds = Race.Medians(
                [
                    [.. photos.Select(photo => Codec.Turbo.Encoder(photo, turbo)!)],
                    Jobs(_ => options),
                    Jobs(_ => options with { Threads = 2 }),
                    Jobs(photo => new EncodeOptions { Compact = effort, MaxBytes = Jpeg.Encode(photo.View, options).Length }),
                ],
                TimeSpan.FromSeconds(2));
            Report.Row(
            [
                $"{effort}", $"{1e9 * seconds[1] / photos.Sum(photo => (double)photo.Width * photo.Height):0.0}",
                $"{seconds[1] / seconds[0]:0.00}", $"{seconds[2] / seconds[0]:0.00}", $"{seconds[3] / seconds[1]:0.0}",
            ]);
        }
    }

    /// <summary>What a process's first encode allocates, which later ones take from the pool.</summary>
    public static void Memory(CompactEffort effort, ChromaSampling sampling)
    {
        PixelImage photo = Photos.Large[0];
        long before = GC.GetTotalAllocatedBytes(precise: true);
        Jpeg.Encode(photo.View, Stream.Null, new EncodeOptions { Quality = 85, Compact = effort, Sampling = sampling });
        Console.WriteLine($"{(double)(GC.GetTotalAllocatedBytes(precise: true) - before) / photo.Width / photo.Height:0.0} bytes a pixel");
    }

    private static Job Encoder(PixelImage photo, EncodeOptions options)
    {
        var output = new ArrayBufferWriter<byte>(photo.Pixels.Length);
        return () =>
        {
            output.ResetWrittenCount();
            Jpeg.Encode(photo.View, output, options);
            return output.WrittenMemory;
        };
    }
}
