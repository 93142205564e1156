using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace JpegIntDct.Tuner;

/// <summary>Reads and writes the source file that holds the constants, so that one step can follow another without a build.</summary>
internal static partial class TunedFile
{
    private const string Path = "src/JpegIntDct/Compact/Constants/Tuned.cs";

    public static Tuning Read()
    {
        float[][] arrays =
        [
            .. Array().Matches(Comment().Replace(File.ReadAllText(Path), "")).Select(array => array.Groups[1].Value
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(number => float.Parse(number.TrimEnd('f'), CultureInfo.InvariantCulture)).ToArray()),
        ];
        return new Tuning(arrays[0], arrays[1], arrays[2], arrays[3], arrays[4]);
    }

    public static void Write(Tuning tuning)
    {
        static string Text(float value) => value.ToString(Math.Abs(value) < 10 ? "0.####" : "0.##", CultureInfo.InvariantCulture) + "f,";
        static string Member(string name, IEnumerable<string> lines) =>
            $"    public static ReadOnlySpan<float> {name} =>\n    [\n{string.Concat(lines.Select(line => $"        {line}\n"))}    ];\n";
        static string Numbers(string name, float[] values, int inLine = 12) =>
            Member(name, values.Chunk(inLine).Select(line => string.Join(' ', line.Select(Text))));

        var text = new StringBuilder("""
            // Written by tests/JpegIntDct.Tuner, whose help tells how to run it again.
            namespace JpegIntDct.Compact.Constants;

            /// <summary>The values of <see cref="Tuning.Default"/>.</summary>
            internal static class Tuned
            {

            """);
        text.AppendJoin(
            '\n',
            Member(nameof(tuning.Knobs), Enum.GetValues<Knob>().Select(knob => $"{Text(tuning[knob])} // {knob}")),
            Numbers(nameof(tuning.Strengths), tuning.Strengths),
            Numbers(nameof(tuning.StructureWeights), tuning.StructureWeights),
            Numbers(nameof(tuning.MaskingParameters), tuning.MaskingParameters),
            Numbers(nameof(tuning.SensitivityParameters), tuning.SensitivityParameters));
        File.WriteAllText(Path, text.Append("}\n").ToString());
    }

    public static Tuning With(this Tuning tuning, Knob knob, float value)
    {
        float[] knobs = [.. tuning.Knobs];
        knobs[(int)knob] = value;
        return tuning with { Knobs = knobs };
    }

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Array();

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();
}
