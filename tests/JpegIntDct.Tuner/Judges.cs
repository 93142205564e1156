using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace JpegIntDct.Tuner;

/// <summary>What SSIMULACRA 2 and Butteraugli said of one file.</summary>
/// <param name="Jpeg">The file.</param>
/// <param name="Score">SSIMULACRA 2's score.</param>
/// <param name="Norm">Butteraugli's 3-norm.</param>
/// <param name="Cells">For each cell of 4×4 pixels, the root mean square of Butteraugli's squared distance.</param>
internal sealed record Verdict(byte[] Jpeg, float Score, float Norm, float[] Cells);

/// <summary>
/// Runs libjxl's <c>ssimulacra2</c> and <c>butteraugli_main</c>, which must be on the path, and keeps their verdicts in a folder.
/// </summary>
internal sealed class Judges(string folder)
{
    public IEnumerable<Verdict> Verdicts(Subject subject) => Files(subject).Select(path =>
    {
        float[] numbers = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(path)).ToArray();
        return new Verdict(File.ReadAllBytes(Path.ChangeExtension(path, "jpg")), numbers[0], numbers[1], numbers[2..]);
    });

    public Verdict Judge(Subject subject, byte[] jpeg)
    {
        Directory.CreateDirectory(folder);
        string stem = Path.Combine(folder, $"{Environment.ProcessId}-{subject.Name}"), source = $"{stem}-in.ppm", shown = $"{stem}-out.ppm",
            map = $"{stem}.pfm";
        WritePpm(source, subject.Pixels);
        WritePpm(shown, Jpeg.Decode(jpeg));
        float score = Run("ssimulacra2", source, shown), norm = Run("butteraugli_main", source, shown, "--pnorm", "3", "--rawdistmap", map);
        float[] cells = Cells(File.ReadAllBytes(map), subject.Pixels.Width, subject.Pixels.Height);
        Array.ForEach([source, shown, map], File.Delete);

        string kept = Path.Combine(folder, $"{subject.Name}+{Files(subject).Length:000}");
        File.WriteAllBytes($"{kept}.jpg", jpeg);
        File.WriteAllBytes($"{kept}.verdict", MemoryMarshal.AsBytes<float>([score, norm, .. cells]));
        return new Verdict(jpeg, score, norm, cells);
    }

    private static void WritePpm(string path, PixelImage image) =>
        File.WriteAllBytes(path, [.. Encoding.ASCII.GetBytes($"P6\n{image.Width} {image.Height}\n255\n"), .. image.Pixels]);

    /// <summary>The last word that a program prints.</summary>
    private static float Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        return float.Parse(process.StandardOutput.ReadToEnd().TrimEnd().Split()[^1], CultureInfo.InvariantCulture);
    }

    /// <summary>A PFM file ends with its rows of floats, the bottom one first.</summary>
    private static float[] Cells(byte[] pfm, int width, int height)
    {
        ReadOnlySpan<float> map = MemoryMarshal.Cast<byte, float>(pfm.AsSpan(pfm.Length - (4 * width * height)));
        int across = (width + 3) / 4;
        float[] cells = new float[across * ((height + 3) / 4)];
        for (int i = 0; i < map.Length; i++)
        {
            cells[((height - 1 - (i / width)) / 4 * across) + (i % width / 4)] += map[i] * map[i] * map[i] * map[i] / 16;
        }

        return [.. cells.Select(MathF.Sqrt)];
    }

    private string[] Files(Subject subject) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, $"{subject.Name}+*.verdict").Order(StringComparer.Ordinal)] : [];
}
