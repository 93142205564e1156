using System.Drawing;
using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;

namespace JpegIntDct.Compatibility;

/// <summary>
/// djpeg's -crop: the region grows leftwards to the start of an MCU, and upsampling and smoothing take its sides for the image's.
/// </summary>
internal sealed class DjpegCropLayout : OutputLayout
{
    public override int LeftEdgeOf(int component) => component < Components.Length ? Components[component].FirstBlock : 0;

    protected override (Rectangle Given, int Left, int Right) Columns(Rectangle asked, int mcuWidth, int imageWidth)
    {
        int left = asked.X / mcuWidth * mcuWidth;
        return (Rectangle.FromLTRB(left, asked.Top, asked.Right, asked.Bottom), left, asked.Right);
    }

    protected override bool CanInterpolate(int imageWidth) => base.CanInterpolate(imageWidth) && Region.Width > 2;
}

/// <summary>libjpeg 9 decodes with its scaled transforms and its colour weights even where it only repeats samples.</summary>
internal sealed class Libjpeg9OutputLayout : OutputLayout
{
    protected override bool WantsInsideDct(DecodeOptions options) => true;

    /// <summary>libjpeg 9 scales in Nths for blocks of N×N, so here the option holds the side of a block in the output.</summary>
    protected override int UnitSizeFor(Frame frame, DecodeOptions options) => options.ScaleEighths;
}

/// <summary>libjpeg 9 encodes with its colour weights even where it only averages samples.</summary>
internal sealed class Libjpeg9InputLayout : InputLayout
{
    protected override bool HasExactWeights(bool downsamplesInsideDct) => true;
}
