using System.Drawing;
using JpegIntDct.Decoder;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Editing;

/// <summary>Moves a file's metadata and trailer to a new encoding of its picture.</summary>
internal static class Transplant
{
    public static EditResult Apply(ReadOnlySpan<byte> original, ReadOnlySpan<byte> encoded, PictureChange change, EditOptions options)
    {
        JpegInfo old = OneShotDecoder.ReadInfo(original, options.Reading), info = OneShotDecoder.ReadInfo(encoded, options.Reading);
        change = change with { OldSize = new Size(old.Width, old.Height), Size = null, Format = info.PixelFormat };
        var placement = Placement.Of(change, old.Metadata);
        Size size = new(info.Width, info.Height);
        bool resizes = size != (placement.Size ?? change.OldSize), hides = change.IsRetouched || change.Crop is not null;
        TrailerFate fate = resizes || change.IsRetouched || (info.PixelFormat.IsGray() && !old.PixelFormat.IsGray()) ? TrailerFate.Retouched
            : hides ? TrailerFate.Cropped
            : placement.Moves ? TrailerFate.Turned
            : TrailerFate.Same;
        RectangleF crop = placement.Crop;
        var edit = new CompanionEdit(placement.Turn, new(crop.X, crop.Width), new(crop.Y, crop.Height), change.AutoOrient);
        var trailer = EditedTrailer.Of(original, old, fate, edit, options);

        JpegMetadata metadata = (options.Metadata ?? old.Metadata).Without(segment => ImageSegments.Is(segment) || segment.IsAdobe);
        metadata = CarryRule.Apply(metadata, change with { Size = resizes || placement.Moves ? size : null }, hides);
        metadata = CarryRule.KeepDensity(trailer.Link(metadata, old, change.Turn != JpegOrientation.Normal), info.ColorSpace);
        metadata = old.Trailer.Count == 0 ? CarryRule.Detach(metadata, null) : metadata;

        // The order is the encoder's: its colour hint, the metadata, and then the image's own segments.
        List<JpegSegment> segments =
        [
            .. info.Metadata.Segments.Where(segment => segment.IsJfif).Take(1).Select(_ => Jfif.For(metadata.Segments).ToSegment()),
            .. info.Metadata.Segments.Where(segment => segment.IsAdobe),
            .. metadata.Segments.Where(segment => !segment.IsJfif),
            .. info.Metadata.Segments.Where(ImageSegments.Is),
        ];
        byte[] file = FileSplice.Join(segments, encoded[..info.EndIn(encoded)], info.Metadata, trailer);
        return new EditResult(file, trailer.Loss is null ? [] : [trailer.Loss], metadata.Notices);
    }
}
