using System.Drawing;
using JpegIntDct.Editing;
using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Changes a file's metadata, and then recodes, re-saves or edits it.</summary>
internal static class EditingTrial
{
    public static void Run(byte[] jpeg, JpegInfo info, JpegLimits limits, Choices choices)
    {
        JpegMetadata metadata = MetadataTrial.Run(jpeg, info, limits, choices);
        int way = choices.Below(7);
        if (way == 1)
        {
            Recode(jpeg, new DecodeOptions { Limits = limits }, choices.ForCoding());
        }
        else if (way == 2 && !HasVideoInScan(jpeg, info))
        {
            Relabel(jpeg, new EditOptions { Limits = limits, Metadata = metadata, KeepTrailer = !choices.OneIn(4) });
        }
        else if (way == 6)
        {
            Resave(jpeg, limits, choices);
        }
        else if (way > 2)
        {
            Edit(jpeg, info, new EditOptions { Limits = limits, Metadata = choices.OneIn(3) ? metadata : null }, choices);
        }
    }

    private static void Recode(byte[] jpeg, DecodeOptions options, EncodeOptions coding)
    {
        if (Unless(() => Jpeg.ReadCoefficients(jpeg, options)) is not { } before
            || Unless(() => Jpeg.WriteCoefficients(before, coding)) is not { } recoded)
        {
            return;
        }

        JpegCoefficients after = Jpeg.ReadCoefficients(recoded);
        Require(after.Warnings.Count == 0, "a recoded file is sound");
        RequireSame(before, after);
    }

    /// <summary>An edit ends the image where a video's signature stands in its coded data, and the decoder reads on through it.</summary>
    private static bool HasVideoInScan(byte[] jpeg, JpegInfo info) => info.Trailer is [{ Kind: JpegTrailerKind.Video } video, ..]
        && jpeg.AsSpan(0, (int)video.Offset) is not [.., 0xFF, 0xD9];

    private static void Relabel(byte[] jpeg, EditOptions options)
    {
        if (Unless(() => Jpeg.ReadCoefficients(jpeg, options.Reading)) is { } before
            && Unless(() => Jpeg.Edit(jpeg, options)) is { } edited)
        {
            JpegCoefficients after = Jpeg.ReadCoefficients(edited.Bytes);
            Require(after.ColorSpace == before.ColorSpace, "changing metadata keeps the colours");
            RequireSame(before, after);
        }
    }

    private static void Resave(byte[] jpeg, JpegLimits limits, Choices choices)
    {
        var reading = new DecodeOptions { Limits = limits, AutoOrient = choices.OneIn(2) };
        var options = new ResaveOptions { Limits = limits };
        if (Unless(() => Jpeg.Decode(jpeg, reading)) is not { } image
            || Unless(() => Jpeg.Resave(jpeg, image.View, options)) is not { } same)
        {
            return;
        }

        Require(same.Bytes.AsSpan().SequenceEqual(jpeg), "re-saving no edit gives the original");
        image.Pixels[choices.Below(image.Height) * image.Stride] ^= 0x80;
        if (Unless(() => Guarded(jpeg, file => Jpeg.Resave(file, image.View, options))) is { } edited)
        {
            PixelImage after = Jpeg.Decode(edited.Bytes, reading);
            Require((after.Width, after.Height) == (image.Width, image.Height), "re-saving keeps the size");
        }
    }

    private static void RequireSame(JpegCoefficients before, JpegCoefficients after)
    {
        foreach ((CoefficientPlane a, CoefficientPlane b) in before.Planes.Zip(after.Planes))
        {
            Require(Enumerable.Range(0, a.HeightInBlocks).All(y => a.Row(y).SequenceEqual(b.Row(y))), "every coefficient is kept");
        }
    }

    private static void Edit(byte[] jpeg, JpegInfo info, EditOptions options, Choices choices)
    {
        options = options with
        {
            AutoOrient = choices.OneIn(2),
            Turn = choices.Seldom(choices.Of<JpegOrientation>(), 2) ?? JpegOrientation.Normal,
            Edges = choices.Of<PartialEdges>(),
            Grayscale = choices.OneIn(6),
            BlankEdges = choices.OneIn(4),
            KeepTrailer = !choices.OneIn(4),
            Coding = choices.OneIn(2) ? choices.ForCoding() : null,
        };
        Rectangle area = choices.Inside(Math.Min(info.Width, info.Height), Math.Min(info.Width, info.Height));
        options = choices.Below(7) switch
        {
            3 => options with { Crop = area },
            4 => options with { Wipe = area },
            5 => options with { Roll = area.Size },
            6 => options with { Drop = choices.Of(jpeg, Specimens.Common["fine"]), DropAt = new Point(area.X / 4, area.Y / 4) },
            _ => options,
        };
        try
        {
            if (Unless(() => Guarded(jpeg, file => Jpeg.Edit(file, options))) is { } edited)
            {
                Jpeg.ReadInfo(edited.Bytes);
            }
        }
        catch (ArgumentException refusal) when (refusal.TargetSite?.DeclaringType?.Name is nameof(EditArea) or nameof(EditPlan)
            or nameof(Dropping))
        {
            // The area that was drawn does not fit the image, once that is trimmed.
        }
    }
}
