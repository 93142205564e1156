using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>Times whole processes: the tool against libjpeg-turbo's programs, which must be on the path.</summary>
internal static class ToolRace
{
    public static void Print(string tool)
    {
        const double Seconds = 1.5;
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
            string file = Path.Combine(folder.FullName, "out");
            (string[] Command, string Extension)[] programs =
                [(["djpeg"], "jpg"), (["cjpeg", "-quality", "85"], "ppm"), (["jpegtran"], "jpg")];
            (string Name, string Path, bool IsNew)[] outputs =
                [("none", "/dev/null", false), ("a new file", file, true), ("a replaced file", file, false)];
            foreach (((string[] command, string extension), (string name, string output, bool isNew)) in
                programs.SelectMany(program => outputs.Select(place => (program, place))))
            {
                // A new file gets a name that no earlier run had, so that deleting the old one is not timed.
                Job[] Jobs(params string[] prefix) => [.. stems.Select(stem => (Job)(() =>
                    Run([.. prefix, .. command, "-outfile", isNew ? $"{output}{Guid.NewGuid()}" : output, $"{stem}.{extension}"])))];
                double[] ms =
                    [.. Race.Medians([Jobs(), Jobs(tool)], TimeSpan.FromSeconds(Seconds)).Select(time => 1000 * time / stems.Length)];
                Report.Row([$"`{string.Join(' ', command)}`", name, $"{ms[0]:0.0} ms", $"{ms[1]:0.0} ms", $"{ms[1] / ms[0]:0.00}"]);
                Array.ForEach(folder.GetFiles("out*"), written => written.Delete());
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static ReadOnlyMemory<byte> Run(string[] command)
    {
        using var process = Process.Start(command[0], command[1..]);
        process.WaitForExit();
        return process.ExitCode == 0 ? default : throw new IOException($"{command[0]} ended with status {process.ExitCode}.");
    }
}
