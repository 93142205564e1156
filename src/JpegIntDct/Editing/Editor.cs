using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Editing;

/// <summary>Edits a file in the domain of its coefficients, or of its segments alone.</summary>
internal static class Editor
{
    public static EditResult Edit(ReadOnlySpan<byte> jpeg, JpegInfo info, EditOptions options, EditStyle style)
    {
        var plan = new EditPlan(info, options, style);
        ReadOnlySpan<byte> coded = jpeg[..info.EndIn(jpeg)];
        List<JpegWarning> damage = [.. info.Warnings];
        JpegCoefficients? image = options.Coding is not null || plan.ChangesImage ? Change(jpeg, info, plan, options, style, damage)
            : info.EndOffset is null && !options.KeepTrailer ? ReadIfComplete(coded, info, options)
            : null;

        TrailerFate fate = plan.Retouches ? TrailerFate.Retouched
            : plan.Hides ? TrailerFate.Cropped
            : plan.ChangesImage ? TrailerFate.Turned
            : TrailerFate.Same;
        var trailer = EditedTrailer.Of(jpeg, info, fate, new CompanionEdit(plan.Turn, plan.Across, plan.Down, options.AutoOrient), options);
        JpegWarning?[] possible = [plan.Trims ? Losses.Edges : null, trailer.Loss, IgnoredOptions(options.Coding)];
        List<JpegWarning> losses = [.. possible.OfType<JpegWarning>()];

        JpegMetadata metadata = EditedSegments.WithImageSegments(options.Metadata ?? info.Metadata, info.Metadata);
        if (plan.ChangesImage || !style.KeepsResidual)
        {
            losses.AddRange(Losses.OfResiduals(metadata.Segments));
            metadata = metadata.Without(ImageSegments.IsResidual);
        }

        metadata = EditedSegments.WithoutMisfits(style.Carry(metadata, info, plan), info);
        metadata = trailer.Link(metadata, info, isTurnedForViewer: options.Turn != JpegOrientation.Normal);
        byte[] file = image is null
            ? FileSplice.Join(EditedSegments.ForCopy(metadata, info), coded, info.Metadata, trailer)
            : Write(image, options.Coding ?? EncodeOptions.CodingOf(info), style.Arrange(metadata, info, image), trailer);
        return new EditResult(file, [.. damage, .. losses], metadata.Notices);
    }

    /// <summary>Codes the blocks with no segments at all, and then puts these before them.</summary>
    public static byte[] Write(JpegCoefficients image, EncodeOptions coding, List<JpegSegment> segments, EditedTrailer trailer)
    {
        using var output = new OutputBuffer();
        image.Metadata = JpegMetadata.Empty;
        OneShotEncoder.WriteCoefficients(
            image, output, coding with { Metadata = null, KeepsColorHints = true, Predictor = 0, OmitTables = false });
        return FileSplice.Join(segments, output.Kept.Span, JpegMetadata.Empty, trailer);
    }

    /// <summary>
    /// Where no marker ends the image, only decoding tells its last byte from what may follow, so to be rid of that it is coded again.
    /// Null for a file that is cut short, since nothing follows its image.
    /// </summary>
    private static JpegCoefficients? ReadIfComplete(ReadOnlySpan<byte> coded, JpegInfo info, EditOptions options)
    {
        if (info.Process == JpegProcess.Lossless)
        {
            return null;
        }

        JpegCoefficients image = OneShotDecoder.ReadCoefficients([.. coded, 0xFF, Marker.Eoi], options.Reading);
        return image.Warnings.All(warning => warning.Kind != JpegWarningKind.Truncated) ? image : null;
    }

    /// <summary>The warning for options that only an encoder of pixels can follow.</summary>
    private static JpegWarning? IgnoredOptions(EncodeOptions? coding)
    {
        EncodeOptions usual = EncodeOptions.Default;
        (string Name, bool IsSet)[] options = coding is null ? [] :
        [
            (nameof(coding.Quality), coding.Quality != usual.Quality),
            (nameof(coding.QuantizationTables), coding.QuantizationTables is not null),
            (nameof(coding.Sampling), coding.Sampling != usual.Sampling),
            (nameof(coding.Components), coding.Components is not null),
            (nameof(coding.ColorSpace), coding.ColorSpace is not null),
            (nameof(coding.Precision), coding.Precision != 0),
            (nameof(coding.Predictor), coding.Predictor != 0),
            (nameof(coding.Smoothing), coding.Smoothing != 0),
            (nameof(coding.Dct), coding.Dct != usual.Dct),
            (nameof(coding.Lossless), coding.Lossless != LosslessMode.None),
            (nameof(coding.Stable), coding.Stable),
            (nameof(coding.Compact), coding.Compact != usual.Compact),
            (nameof(coding.MaxBytes), coding.MaxBytes is not null),
            (nameof(coding.Metadata), coding.Metadata is not null),
        ];
        string names = string.Join(", ", options.Where(option => option.IsSet).Select(option => $"Coding.{option.Name}"));
        return names == "" ? null : new JpegWarning(
            JpegWarningKind.OptionIgnored,
            $"An edit keeps the coefficients and only codes them anew, so it ignores {names}. To change the quality, decode and encode.");
    }

    /// <summary>Reads the blocks and edits them. The damage that reading finds replaces that of the headers, which it includes.</summary>
    private static JpegCoefficients Change(
        ReadOnlySpan<byte> jpeg, JpegInfo info, EditPlan plan, EditOptions options, EditStyle style, List<JpegWarning> damage)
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
        damage.Clear();
        damage.AddRange(image.Warnings);
        image = reframes ? Reframing.Apply(image, plan) : image;
        if (plan.Area?.Edit == AreaEdit.Wipe)
        {
            Wiping.Apply(image, plan.Area, plan.Mcu);
        }
        else if (plan.Area?.Edit == AreaEdit.Drop)
        {
            image = Dropping.Apply(image, ReadPatch(options, damage), plan.Area, plan.Mcu, style.RequantizesDrop);
        }

        if (plan.BlanksEdges)
        {
            EdgeBlanking.Apply(image);
        }

        return image;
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
