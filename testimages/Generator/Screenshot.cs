using System.Numerics;

namespace JpegIntDct.TestImages;

/// <summary>A window with a title, lines of coloured text and a bar chart.</summary>
internal static class Screenshot
{
    private static readonly string[] Lines = ["THE QUICK BROWN FOX", "JUMPS OVER THE LAZY DOG", "SHARP EDGES RING"];
    private static readonly Vector3[] Inks = [new(0.1f, 0.1f, 0.1f), new(0.85f, 0.1f, 0.1f), new(0.1f, 0.3f, 0.9f), new(0.1f, 0.6f, 0.2f)];

    /// <summary>A to Z in 3×5 dots: five octal digits, one for each row.</summary>
    private static readonly string[] Letters =
    [
        "25755", "65656", "34443", "65556", "74647", "74644", "34553", "55755", "72227", "11152", "55655", "44447", "57755",
        "65555", "25552", "65644", "25573", "65655", "34216", "72222", "55557", "55552", "55775", "55255", "55222", "71247",
    ];

    public static Vector3 Pixel(int x, int y)
    {
        if (y < 18)
        {
            return IsInked("SCREENSHOT", x - 8, y - 4, 2) ? Vector3.One : new Vector3(0.15f, 0.25f, 0.5f);
        }

        for (int line = 0; line < Lines.Length; line++)
        {
            if (IsInked(Lines[line], x - 8, y - 26 - (15 * line), 2) || IsInked(Lines[line], x - 8, y - 84 - (12 * line), 1))
            {
                return Inks[line];
            }
        }

        int bar = (x - 120) / 14;
        bool inBar = x >= 120 && bar < 8 && (x - 120) % 14 < 10 && y < 128 && y > 120 - (45 * Noise.At(bar, 0));
        return inBar ? Inks[bar % Inks.Length] : new Vector3(0.97f);
    }

    private static bool IsInked(string text, int x, int y, int dot)
    {
        int column = x / dot % 4, row = y / dot, place = x / dot / 4;
        return x >= 0 && y >= 0 && row < 5 && column < 3 && place < text.Length && text[place] != ' ' &&
            ((Letters[text[place] - 'A'][row] - '0') & (4 >> column)) != 0;
    }
}
