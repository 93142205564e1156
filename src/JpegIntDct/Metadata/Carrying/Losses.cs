using JpegIntDct.Frames;

namespace JpegIntDct.Metadata.Carrying;

/// <summary>The notices that name what an operation could not carry.</summary>
internal static class Losses
{
    public static JpegWarning Edges { get; } = Dropped("Partial blocks at the edge cannot be moved, and were trimmed off.");

    public static JpegWarning Residual { get; } = Dropped(
        "The segments that restore the exact pixels were dropped, so the file is no longer lossless.");

    public static JpegWarning XtBoxes { get; } = Dropped(
        "The JPEG XT boxes were dropped, so the file is no longer lossless or HDR, and holds only its base picture.");

    public static JpegWarning Profile { get; } = Dropped("The ICC profile is for other channels than the output has, and is left out.");

    public static JpegWarning Colors { get; } = Dropped("The ICC profile was removed. It is not sRGB, so the colours will look different.");

    public static JpegWarning Orientation { get; } = Dropped("The Exif orientation is gone, so the picture will no longer show upright.");

    public static JpegWarning Regions { get; } = Dropped("Marked regions, such as faces, that lie outside the crop were dropped.");

    public static JpegWarning UnreadableXmp { get; } = Dropped("An XMP packet could not be searched to its end, and was dropped.");

    /// <summary>The notice for the residuals among these segments, if there are any.</summary>
    public static IEnumerable<JpegWarning> OfResiduals(IEnumerable<JpegSegment> dropped) =>
        dropped.Where(ImageSegments.IsResidual).Select(segment => BoxSegment.IsXt(segment) ? XtBoxes : Residual).Distinct();

    public static JpegWarning Previews(IEnumerable<string> places) =>
        Dropped($"These previews of the old image were dropped: {List(places)}.");

    public static JpegWarning Trailer(IEnumerable<JpegTrailerKind> kinds) =>
        Dropped($"The data after the image was dropped: {List(kinds)}.");

    /// <summary>For metadata that is carried without its file, which may or may not still have had what it points to.</summary>
    public static JpegWarning Link(JpegTrailerKind kind) =>
        Dropped($"The metadata's link to {List([kind])} after the image was dropped, since the new file has none.");

    public static JpegWarning Dropped(string message) => new(JpegWarningKind.DataDropped, message);

    public static JpegWarning Kept(string message) => new(JpegWarningKind.DataKept, message);

    public static string List(IEnumerable<JpegTrailerKind> kinds) => List(kinds.CountBy(kind => kind).Select(kind => kind switch
    {
        { Key: JpegTrailerKind.GainMap } => "a gain map",
        { Key: JpegTrailerKind.Video } => kind.Value == 1 ? "a video" : $"{kind.Value} videos",
        { Key: JpegTrailerKind.Picture } => kind.Value == 1 ? "another picture" : $"{kind.Value} more pictures",
        _ => "bytes of an unknown kind",
    }));

    private static string List(IEnumerable<string> names) =>
        names.Distinct().ToArray() is [_, _, ..] several ? $"{string.Join(", ", several.SkipLast(1))} and {several[^1]}" : names.First();
}
