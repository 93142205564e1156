namespace JpegIntDct.Vocabulary;

/// <summary>Checks for the setters of options.</summary>
internal static class Check
{
    public static int InRange(int value, int least, int most, [CallerMemberName] string name = "") =>
        value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(
                name, value, most == int.MaxValue ? $"{name} must be at least {least}." : $"{name} must be from {least} to {most}.");
}
