using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>Times whole processes: the tool against libjpeg-turbo's programs, which must be on the path.</summary>
internal static class ToolRace
{
    public static void Print(string tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("jpegint-race-");
        try
        {
            string[] stems = [.. Photos.Large.Select((_, i) => Path.Combine(folder.FullName, $"{i}"))];
            foreach ((PixelImage photo, string stem) in Photos.Large.Zip(stems))
            {
                File.WriteAllBytes($"{stem}.ppm", Outside.Pnm(photo));
                File.WriteAllBytes($"{stem}.jpg", Jpeg.Encode(photo.View, new EncodeOptions { Quality = 85 }));
            }

            Report.Header(["Whole process", "Output", "libjpeg-turbo", "jpegint", "Ratio"]);
            foreach ((string[] command, string extension) in new (string[],
                string)[] { (["djpeg"], "jpg"), (["cjpeg", "-quality", "85"], "ppm") })
            {
                foreach ((string name, string output) in new[] { ("a file", Path.Combine(folder.FullName, "out")), ("none", "/dev/null") })
                {
                    Job[] Jobs(params string[] prefix) =>
                        [.. stems.Select(stem => Running([.. prefix, .. command, "-outfile", output, $"{stem}.{extension}"]))];
                    double[] ms =
                        [.. Race.Medians([Jobs(), Jobs(tool)], TimeSpan.FromSeconds(5)).Select(seconds => 1000 * seconds / stems.Length)];
                    Report.Row([$"`{string.Join(' ', command)}`", name, $"{ms[0]:0.0} ms", $"{ms[1]:0.0} ms", $"{ms[1] / ms[0]:0.00}"]);
                }
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Job Running(string[] command) => () =>
    {
        using var process = Process.Start(command[0], command[1..]);
        process.WaitForExit();
        return process.ExitCode == 0 ? default : throw new IOException($"{command[0]} ended with status {process.ExitCode}.");
    };
}
