using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Images;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Editing;

/// <summary>Edits a file in the domain of its coefficients, or of its segments alone.</summary>
internal static class Editor
{
    public static EditResult Edit(ReadOnlySpan<byte> jpeg, JpegInfo info, EditOptions options)
    {
        var plan = new EditPlan(info, options);
        int end = (int)(info.EndOffset ?? jpeg.Length);
        bool keepsTrailer = options.KeepTrailer && !plan.ChangesImage, losesTrailer = !keepsTrailer && info.HasTrailer(jpeg);
        ReadOnlySpan<byte> trailer = keepsTrailer ? jpeg[end..] : [];
        List<JpegWarning> warnings = [];
        if (plan.Trims)
        {
            warnings.Add(EditLosses.Edges);
        }

        if (losesTrailer && options.KeepTrailer)
        {
            warnings.Add(EditLosses.Trailer);
        }

        JpegMetadata metadata = EditedMetadata.For(info, plan, options, losesTrailer, warnings);
        if (options.Coding is null && !plan.ChangesImage)
        {
            List<JpegSegment> kept = ColorHints.Fit(EditedMetadata.WithOldHints(metadata, info.Metadata),
                info.ColorSpace, info.Components, info.Process == JpegProcess.Lossless);
            byte[] copy = FileSplice.Join(kept, jpeg[..end], info.Metadata, trailer, info);
            return new EditResult(copy, [.. info.Warnings, .. warnings]);
        }

        JpegCoefficients image = Change(jpeg, info, plan, options, warnings);

        // The encoder gets only the version and density, which even `jpegtran -copy none` keeps.
        using var output = new OutputBuffer();
        image.Metadata = (options.CopiesLikeLibjpeg && !metadata.Segments.Any(s => s.IsJfif) ? info.Metadata : metadata)
            .Without(s => !s.IsJfif);
        OneShotEncoder.WriteCoefficients(
            image, output, (options.Coding ?? EncodeOptions.CodingOf(info)) with { Metadata = null, Predictor = 0, OmitTables = false });
        ReadOnlySpan<byte> coded = output.Kept.Span;
        JpegSegment? hint = JpegSegment.IsMetadata(coded[3])
            ? new JpegSegment(coded[3], coded.Slice(6, coded[5] - 2).ToArray()) { Offset = 2 }
            : null;
        List<JpegSegment> segments = EditedMetadata.WithNewHint(metadata, info.Metadata, hint);
        if (!options.CopiesLikeLibjpeg)
        {
            segments = ColorHints.Fit(segments, image.ColorSpace, image.Planes.Select(plane => plane.Component));
        }

        return new EditResult(FileSplice.Join(segments, coded, new JpegMetadata(hint is null ? [] : [hint]), trailer, info), warnings);
    }

    private static JpegCoefficients Change(
        ReadOnlySpan<byte> jpeg, JpegInfo info, EditPlan plan, EditOptions options, List<JpegWarning> warnings)
    {
        bool reframes = plan.MovesBlocks || plan.Area?.Edit == AreaEdit.Roll || !plan.Components.SequenceEqual(info.Components);
        options.Limits.CheckPixels((long)plan.Window.Width * plan.Window.Height, 0);
        if (reframes)
        {
            long held = ValuesIn(info.Width, info.Height, info.Components),
                made = ValuesIn(plan.Window.Width, plan.Window.Height, plan.Components);
            options.Limits.CheckMemory(sizeof(short) * (held + made), 0);
        }

        JpegCoefficients image = OneShotDecoder.ReadCoefficients(jpeg, options.Reading);
        warnings.InsertRange(0, image.Warnings);
        image = reframes ? Reframing.Apply(image, plan) : image;
        switch (plan.Area?.Edit)
        {
            case AreaEdit.Wipe:
                Wiping.Apply(image, plan.Area, plan.Mcu);
                return image;
            case AreaEdit.Drop:
                return Dropping.Apply(image, ReadPatch(options, warnings), plan.Area, plan.Mcu, options.RequantizesDrop);
            default:
                return image;
        }
    }

    private static JpegCoefficients ReadPatch(EditOptions options, List<JpegWarning> warnings)
    {
        const string Place = "In the image to drop: ";
        try
        {
            JpegCoefficients patch = OneShotDecoder.ReadCoefficients(options.Drop.Span, options.Reading);
            warnings.AddRange(patch.Warnings.Select(warning => warning with { Message = Place + warning.Message }));
            return patch;
        }
        catch (InvalidJpegException damage)
        {
            throw new InvalidJpegException(Place + damage.Message, damage.Offset);
        }
    }

    /// <summary>How many coefficients an image has, with those that complete its MCUs.</summary>
    private static long ValuesIn(int width, int height, IReadOnlyList<JpegComponent> components)
    {
        var frame = new Frame();
        frame.SetComponents([.. components]);
        frame.SetSize(width, height);
        long values = frame.BytesPerMcuRow / sizeof(short) * frame.McuRows;
        return values <= Array.MaxLength
            ? values
            : throw new UnsupportedJpegException("The image has too many coefficients to hold at once.", 0);
    }
}
