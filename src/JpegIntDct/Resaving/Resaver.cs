using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Resaving;

/// <summary>Saves edited pixels into their original file, encoding only the MCUs that changed.</summary>
internal static class Resaver
{
    /// <summary>Decodes a file as the front door does.</summary>
    public delegate PixelImage Decoding(ReadOnlySpan<byte> jpeg, DecodeOptions options);

    public static ResaveResult Resave(ReadOnlySpan<byte> jpeg, PixelView edited, ResaveOptions options, Decoding decode)
    {
        var reading = new DecodeOptions { Threads = options.Threads, Strict = options.Strict, Limits = options.Limits };
        JpegInfo info = OneShotDecoder.ReadInfo(jpeg, reading);
        Turn[] turns = EditOrientation.Candidates(info, edited, options);
        JpegCoefficients image = OneShotDecoder.ReadCoefficients(jpeg, reading);
        if (edited.Format.Channels() == 2 != (image.Planes.Count == 2))
        {
            throw new ArgumentException(
                $"{edited.Format} pixels cannot be saved into a file of {image.Planes.Count} components.", nameof(edited));
        }

        // Lossless data or a named transform gives us other pixels than most programs see, and the editor may have seen either.
        PixelImage shown = decode(jpeg, reading);
        bool hasOwn = info.Metadata.Segments.Any(ImageSegments.Is);
        PixelImage[] originals = hasOwn ? [shown, decode(jpeg, reading with { IgnoreOwnSegments = true })] : [shown];
        Frame frame = FrameOf(image);
        ChangeMap changes = Match(frame, originals, edited, turns, out PixelView stored);

        int total = image.Planes.Sum(plane => plane.WidthInBlocks * plane.HeightInBlocks),
            suggested = changes.SuggestTolerance(options.Tolerance);
        List<JpegWarning> warnings = [.. shown.Warnings];
        JpegMetadata metadata = WithProfileOf(options.Metadata, info);
        if (changes.CountChanged(options.Tolerance) == 0 && metadata.Equals(info.Metadata))
        {
            return new ResaveResult { Bytes = jpeg.ToArray(), KeptBlocks = total, TotalBlocks = total, Warnings = warnings };
        }

        if (suggested > 0)
        {
            warnings.Add(
                new(JpegWarningKind.DifferentDecoder,
                    "Pixels differ slightly all over the image, as when an editor decodes with another library. " +
                $"If that was not an edit, a tolerance of {suggested} keeps nearly all of those blocks."));
        }

        if (image.ColorSpace == JpegColorSpace.Gray && EditedPixels.HasColor(edited))
        {
            warnings.Add(new(JpegWarningKind.ColorLost, "The original is grey, so the colour in the edit was dropped."));
        }

        int encoded = EncodeChanges(frame, image, stored, changes, options.Tolerance);
        image.Metadata = new(ColorHints.Fit(WithoutOldPicture(metadata, info, warnings).Segments, image.ColorSpace, info.Components));
        byte[] bytes = Write(image, info, options.Threads);
        return new ResaveResult
        {
            Bytes = bytes,
            KeptBlocks = total - encoded,
            TotalBlocks = total,
            SuggestedTolerance = suggested,
            Warnings = warnings,
        };
    }

    /// <summary>The frame that changed MCUs are encoded in.</summary>
    private static Frame FrameOf(JpegCoefficients image)
    {
        var frame = new Frame { ColorSpace = image.ColorSpace };
        image.Describe(frame);
        if (frame.Count == 1)
        {
            // A lone component's MCU is one block, whatever its sampling factors say (T.81 A.2.2).
            frame.Define(image.Width, image.Height, [frame[0].Header with { HorizontalSampling = 1, VerticalSampling = 1 }]);
        }

        foreach (FrameComponent component in frame.Components)
        {
            // A damaged table may hold a zero, which decodes as zero whatever is stored. The largest step stores zero there.
            component.Table = new(
                [.. image.Planes[component.Index].Table.Values.ToArray().Select(value => value == 0 ? (ushort)short.MaxValue : value)]);
        }

        return frame;
    }

    /// <summary>
    /// Finds the picture, and the way up, that the editor most likely started from. It also gives the edit, turned as the file stores it.
    /// </summary>
    private static ChangeMap Match(Frame frame, PixelImage[] originals, PixelView edited, Turn[] turns, out PixelView stored)
    {
        // MCUs that are exactly as they were are the surest sign. An edit that changes them all still leaves the edges in their places.
        (ChangeMap? best, (int, double, double) leastMisfit) = (null, (int.MaxValue, 0, 0));
        stored = edited;
        foreach (Turn turn in turns)
        {
            PixelView turned = EditedPixels.TurnBack(edited, turn);
            double likeness = turns.Length > 1 ? EditOrientation.Likeness(originals[0].View, turned) : 0;
            foreach (PixelImage original in originals)
            {
                var changes = new ChangeMap(original.View, turned, 8 * frame.MaxH, 8 * frame.MaxV);
                (int, double, double) misfit = (changes.CountChanged(0), -likeness, changes.Distance);
                if (misfit.CompareTo(leastMisfit) < 0)
                {
                    (best, leastMisfit) = (changes, misfit);
                    stored = turned;
                }
            }
        }

        return best!;
    }

    /// <summary>Replaces the blocks of the changed MCUs by those of an ordinary encoding, and returns their number.</summary>
    private static unsafe int EncodeChanges(Frame frame, JpegCoefficients image, PixelView edited, ChangeMap changes, int tolerance)
    {
        PixelView pixels = frame.Count == 4 && !edited.Format.IsCmyk() ? EditedPixels.ToInk(edited, image.Precision) : edited;
        var layout = new InputLayout();
        layout.Set(frame, pixels.Format, pixels.BitsPerSample,
            new() { Dct = RowDecoder.ChooseDct(DecodeOptions.Default, image.Metadata.Segments, new WarningLog()) });
        var maker = new BlockMaker();
        maker.Begin(layout, 1);
        int encoded = 0;
        fixed (byte* start = pixels.Pixels)
        {
            for (int row = 0, made = -1; row < frame.McuRows; row++)
            {
                for (int column = 0; column < frame.McusPerRow; column++)
                {
                    if (changes.IsChanged(column, row, tolerance))
                    {
                        if (made < row)
                        {
                            maker.Make(new PinnedRows(start, pixels.Pixels.Length, pixels.Stride, 0), made = row, maker.Stores);
                        }

                        encoded += CopyMcu(frame, maker.Stores, image, column, row);
                    }
                }
            }
        }

        maker.Release();
        return encoded;
    }

    private static int CopyMcu(Frame frame, BlockStore[] from, JpegCoefficients image, int column, int row)
    {
        int copied = 0;
        foreach (FrameComponent component in frame.Components)
        {
            int left = column * component.H, count = Math.Min(component.H, component.WidthInUnits - left);
            for (int y = row * component.V; y < Math.Min((row + 1) * component.V, component.HeightInUnits); y++, copied += count)
            {
                from[component.Index].Row(y).Slice(64 * left, 64 * count).CopyTo(image.Planes[component.Index].Row(y)[(64 * left)..]);
            }
        }

        return copied;
    }

    /// <summary>The original's metadata, with the profile that the edited pixels are in.</summary>
    private static JpegMetadata WithProfileOf(JpegMetadata? edit, JpegInfo info)
    {
        ReadOnlySpan<byte> old = info.Metadata.IccProfile.Span, profile = edit is null ? [] : edit.IccProfile.Span;
        if (edit is null || profile.SequenceEqual(old) || (IccHeader.LooksLikeSrgb(profile) && IccHeader.LooksLikeSrgb(old)))
        {
            return info.Metadata;
        }

        if (profile.IsEmpty)
        {
            return info.Metadata.Noting(
                [Losses.Kept("The edit has no ICC profile, so it is taken to be in the colours of the original's.")]);
        }

        return !edit.ProfileFits(info.PixelFormat) ? info.Metadata.Noting([Losses.Profile])
            : (IccHeader.LooksLikeSrgb(profile) ? CarryRule.ToSrgb(info.Metadata) : info.Metadata).WithIccProfile(profile)
                .Noting([Losses.Dropped("The edit has another ICC profile, which replaces the original's.")]);
    }

    /// <summary>The metadata, less all that could show what the edit removed. The trailer is never written.</summary>
    private static JpegMetadata WithoutOldPicture(JpegMetadata metadata, JpegInfo info, List<JpegWarning> warnings)
    {
        JpegMetadata clean = metadata.CarryTo(new PictureChange { IsRetouched = true }, info.Trailer);
        warnings.AddRange([.. Losses.OfResiduals(info.Metadata.Segments), .. clean.Notices]);
        return TransformSegment.Carry(info.Metadata, clean);
    }

    private static byte[] Write(JpegCoefficients image, JpegInfo info, int threads)
    {
        EncodeOptions coding = EncodeOptions.CodingOf(info) with { Threads = threads, KeepsColorHints = true };

        // A damaged file's script may break the rules, or stop short and so leave out part of the edit.
        bool isSound = image.Warnings.Count == 0 && info.Warnings.Count == 0 && IsAllowed(image, coding with { Scans = info.Scans });
        using var output = new OutputBuffer();
        OneShotEncoder.WriteCoefficients(image, output, isSound ? coding with { Scans = info.Scans } : coding);
        return output.Kept.ToArray();
    }

    private static bool IsAllowed(JpegCoefficients image, EncodeOptions coding)
    {
        var frame = new Frame();
        FramePlanner.ForCoefficients(frame, image);
        try
        {
            ScanPlanner.Plan(frame, coding);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
