using JpegIntDct.Frames;
using JpegIntDct.Images;
using JpegIntDct.Metadata;

namespace JpegIntDct.Editing;

/// <summary>Decides which segments an edited file gets.</summary>
internal static class EditedMetadata
{
    /// <summary>The metadata asked for, made to agree with the new image.</summary>
    public static JpegMetadata For(JpegInfo info, EditPlan plan, EditOptions options, bool losesTrailer, List<JpegWarning> warnings)
    {
        JpegMetadata metadata = WithOwnSegments(options.Metadata ?? info.Metadata, info.Metadata);
        if ((plan.ChangesImage || !options.KeepsResidual) && metadata.Segments.Any(IsResidual))
        {
            metadata = metadata.Without(IsResidual);
            warnings.Add(EditLosses.Residual);
        }

        metadata = WithoutMisfits(metadata, info);
        metadata = losesTrailer ? metadata.WithoutTrailerLinks() : metadata;
        metadata = options.AutoOrient ? metadata.WithOrientation(JpegOrientation.Normal) : metadata;
        if (!plan.ChangesImage)
        {
            return metadata;
        }

        if (options.CopiesLikeLibjpeg)
        {
            bool resizes = (plan.Window.Width, plan.Window.Height) != (info.Width, info.Height);
            return resizes && LeadsWithExif(metadata)
                ? metadata.EditExif(exif => ExifTags.SetSize(exif, plan.Window.Width, plan.Window.Height))
                : metadata;
        }

        metadata = metadata.WithoutTrailerLinks();
        JpegMetadata clean = metadata.WithoutPreviews();
        if (clean != metadata)
        {
            warnings.Add(EditLosses.Previews);
        }

        clean = clean.WithShape(plan.Window.Width, plan.Window.Height, plan.Turn);
        return plan.DropsColor && !IccSegments.Fits(clean.IccProfile.Span, PixelFormat.Gray8) ? clean.WithIccProfile([]) : clean;
    }

    /// <summary>The segments for image data that was copied: they must give the same colour space as the old ones did.</summary>
    public static List<JpegSegment> WithOldHints(JpegMetadata metadata, JpegMetadata old)
    {
        List<JpegSegment> segments = [.. metadata.Segments];
        if (old.Segments.Any(segment => segment.IsJfif) && !segments.Any(segment => segment.IsJfif))
        {
            segments.Insert(0, JfifSegment.Plain);
        }

        segments.AddRange(segments.Any(segment => segment.IsAdobe) ? [] : old.Segments.Where(segment => segment.IsAdobe));
        return segments;
    }

    /// <summary>
    /// The segments for image data that was coded anew, in libjpeg's order: the encoder's own hint takes the place of any of its kind,
    /// unless that would put JFIF before Exif, which also claims the first place.
    /// </summary>
    public static List<JpegSegment> WithNewHint(JpegMetadata metadata, JpegMetadata old, JpegSegment? hint) => hint switch
    {
        null => [.. metadata.Segments],
        { IsJfif: true } when LeadsWithExif(metadata) => WithOldHints(metadata, old),
        _ => [hint, .. metadata.Segments.Where(segment => !(hint.IsJfif ? segment.IsJfif : segment.IsAdobe))],
    };

    /// <summary>Another file's index would point at nothing, and its colour hints could change the colours.</summary>
    private static JpegMetadata WithoutMisfits(JpegMetadata metadata, JpegInfo info)
    {
        bool IsTied(JpegSegment segment) =>
            TrailerLinks.IsMpf(segment) || segment.IsAdobe || (segment.IsJfif && info.ColorSpace == JpegColorSpace.Rgb);
        static string Key(JpegSegment segment) => Convert.ToBase64String(segment.Data.Span);

        HashSet<string> own = [.. info.Metadata.Segments.Where(IsTied).Select(Key)];
        return metadata.Without(segment => IsTied(segment) && !own.Contains(Key(segment)));
    }

    private static bool IsResidual(JpegSegment segment) => OwnSegment.Is(segment, OwnSegment.ResidualKind);

    private static bool LeadsWithExif(JpegMetadata metadata) => metadata.Segments is [JpegSegment first, ..] && ExifSegments.Is(first);

    private static JpegMetadata WithOwnSegments(JpegMetadata metadata, JpegMetadata old) =>
        metadata == old ? old : metadata.Replace(OwnSegment.Is, [.. old.Segments.Where(OwnSegment.Is)]);
}
