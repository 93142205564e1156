using JpegIntDct.Decoder;
using JpegIntDct.Editing;
using JpegIntDct.Lossless.Xt;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>Rotates, crops or recodes a file, or changes its metadata, with no loss to the pixels that remain.</summary>
    /// <exception cref="ArgumentException">A region is not inside the image.</exception>
    public static EditResult Edit(ReadOnlySpan<byte> jpeg, EditOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Edit(jpeg, OneShotDecoder.ReadInfo(jpeg, options.Reading), options, EditStyle.Default);
    }

    /// <summary>
    /// Gives a JPEG that was encoded from another one's pixels that file's metadata, as <see cref="JpegMetadata.CarryTo"/> does, and also
    /// what followed its image. Unless the picture was resized, retouched or made grey, a gain map is kept, turned and cropped with it.
    /// A video is kept unless it was cropped too. The warnings name what was dropped.
    /// </summary>
    /// <param name="original">The file that the pixels came from.</param>
    /// <param name="encoded">The new file. Its image data is copied, and its own metadata is replaced.</param>
    /// <param name="change">What was done to the pixels; null for nothing. The sizes and the format are taken from the two files.</param>
    /// <param name="options">The metadata to carry, if not all of the original's; and the limits. No other option counts.</param>
    public static EditResult CarryMetadata(
        ReadOnlySpan<byte> original, ReadOnlySpan<byte> encoded, PictureChange? change = null, EditOptions? options = null) =>
        Transplant.Apply(original, encoded, change ?? new PictureChange(), options ?? new EditOptions());

    internal static EditResult Edit(ReadOnlySpan<byte> jpeg, JpegInfo info, EditOptions options, EditStyle style)
    {
        EditResult edit = Editor.Edit(jpeg, info, options, style);
        return XtTranscoding.FinishEdit(jpeg, info, edit.Bytes) is { } loss
            ? new EditResult(edit.Bytes, [.. edit.Warnings.SkipLast(edit.Notices.Count), loss], edit.Notices)
            : edit;
    }
}
