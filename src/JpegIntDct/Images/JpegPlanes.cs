using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>An image's components, each at its own size and with no colour conversion: what video and GPU code calls planar YUV.</summary>
public sealed class JpegPlanes
{
    /// <summary>Wraps three grey images, with JFIF's full range of values, without copying them.</summary>
    /// <param name="luma">Y, which gives the image its size.</param>
    /// <param name="blue">Cb, whose size is that of Y divided as the sampling says, and rounded up.</param>
    /// <param name="red">Cr, of the same size as Cb.</param>
    /// <param name="sampling">How much coarser Cb and Cr are.</param>
    public JpegPlanes(PixelImage luma, PixelImage blue, PixelImage red, ChromaSampling sampling)
    {
        ArgumentNullException.ThrowIfNull(luma);
        ArgumentNullException.ThrowIfNull(blue);
        ArgumentNullException.ThrowIfNull(red);
        (int h, int v) = sampling.LumaFactors();
        (Width, Height, ColorSpace) = (luma.Width, luma.Height, JpegColorSpace.YCbCr);
        Components = [new(1, h, v, 0), new(2, 1, 1, 1), new(3, 1, 1, 1)];
        Planes = [luma, blue, red];
        (int width, int height) = (Frame.DivideUp(Width, h), Frame.DivideUp(Height, v));
        if (Planes.Any(plane => !plane.Format.IsGray()) || Planes.Skip(1).Any(plane => (plane.Width, plane.Height) != (width, height)))
        {
            throw new ArgumentException($"Each plane must be grey, and with {sampling} those of Cb and Cr must be {width}×{height}.");
        }
    }

    internal JpegPlanes(Frame frame, int width, int height, PixelImage[] planes) =>
        (Width, Height, ColorSpace, Components, Planes) = (width, height, frame.ColorSpace, frame.Headers(), planes);

    /// <summary>Pixels in a row of the image.</summary>
    public int Width { get; }

    /// <summary>Rows of the image.</summary>
    public int Height { get; }

    /// <summary>What the planes stand for.</summary>
    public JpegColorSpace ColorSpace { get; }

    /// <summary>Each plane's id and sampling.</summary>
    public IReadOnlyList<JpegComponent> Components { get; }

    /// <summary>A grey image for each component.</summary>
    public IReadOnlyList<PixelImage> Planes { get; }

    /// <inheritdoc cref="PixelImage.Metadata"/>
    public JpegMetadata Metadata { get; internal init; } = JpegMetadata.Empty;

    /// <inheritdoc cref="PixelImage.Warnings"/>
    public IReadOnlyList<JpegWarning> Warnings { get; internal init; } = [];
}
