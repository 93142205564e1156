namespace JpegIntDct.Images;

/// <summary>What an edit can lose besides what it was asked to remove.</summary>
internal static class EditLosses
{
    public static JpegWarning Edges { get; } = Dropped("Partial blocks at the edge cannot be moved, and were trimmed off.");

    public static JpegWarning Previews { get; } = Dropped("Thumbnails and previews of the old image were dropped.");

    public static JpegWarning Trailer { get; } = Dropped("The data after the image, such as a gain map or a video, was dropped.");

    public static JpegWarning Residual { get; } = Dropped(
        "The segments that restore the exact pixels were dropped, so the file is no longer lossless.");

    private static JpegWarning Dropped(string message) => new(JpegWarningKind.DataDropped, message);
}
