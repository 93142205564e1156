namespace JpegIntDct.Cli;

/// <summary>Notices that more than one command gives.</summary>
internal static class Notices
{
    /// <summary>
    /// Tells that files written with these options name their transform, if they do. At 12 bits the caller says whether it is standard.
    /// </summary>
    public static void NoteTransform(this Terminal terminal, EncodeOptions options, bool? isStandard = null)
    {
        if (options.Predictor == 0 && !(isStandard ?? options.Dct.IsStandard))
        {
            terminal.Notice($"{options.Dct.Name} is not the standard DCT, so a segment in the file names it. " +
                "'jpegint decode' uses the matching inverse; other decoders show the picture less exactly.");
        }
    }
}
