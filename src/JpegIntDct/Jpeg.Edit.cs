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
        JpegInfo info = OneShotDecoder.ReadInfo(jpeg, options.Reading);
        return XtTranscoding.Finish(jpeg, info, Editor.Edit(jpeg, info, options));
    }
}
