namespace JpegIntDct.Cli;

/// <summary>Notices that more than one command gives.</summary>
internal static class Notices
{
    /// <summary>Tells that files written with these options name their transform, if they do.</summary>
    public static void NoteTransform(this Terminal terminal, EncodeOptions options)
    {
        if (options.Predictor == 0 && !options.Dct.IsStandardAt(options.Precision == 12 ? 12 : 8))
        {
            terminal.Notice($"{options.Dct.Name} is not the standard DCT, so a segment in the file names it. " +
                "'jpegint decode' uses the matching inverse; other decoders show the picture less exactly.");
        }
    }
}
