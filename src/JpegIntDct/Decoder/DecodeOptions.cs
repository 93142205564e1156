using System.Drawing;
using JpegIntDct.Resizing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>How to decode. The defaults give libjpeg-turbo's pixels for any ordinary file.</summary>
public sealed record DecodeOptions
{
    internal static DecodeOptions Default { get; } = new();

    /// <summary>
    /// The format to give; null for the file's own (<see cref="JpegInfo.PixelFormat"/>).
    /// Sixteen-bit formats hold samples unscaled, so white in a 12-bit file is 4095. Eight-bit formats always span 0 to 255.
    /// </summary>
    public PixelFormat? Format { get; init; }

    /// <summary>The most threads to use, the caller's among them. The pixels do not depend on it.</summary>
    public int Threads { get; init => field = Check.InRange(value, 1, int.MaxValue); } = 1;

    /// <summary>The inverse transform; null for the one that the file names, or else <see cref="Dct.Accurate"/>.</summary>
    public Dct? Dct { get; init; }

    /// <summary>How subsampled components are brought to full size.</summary>
    public Upsampling Upsampling { get; init; }

    /// <summary>
    /// Whether to estimate the lowest frequencies that an incomplete progressive file lacks, so that it looks blurred and not blocky.
    /// </summary>
    public bool BlockSmoothing { get; init; } = true;

    /// <summary>Whether damage that would give a warning throws <see cref="InvalidJpegException"/> instead.</summary>
    public bool Strict { get; init; }

    /// <summary>The size of the output in eighths of the image's, 1 to 16, rounded up to whole pixels.</summary>
    public int ScaleEighths { get; init => field = Check.InRange(value, 1, 16); } = 8;

    /// <summary>The part of the scaled image to give, before any orientation; null for all of it.</summary>
    public Rectangle? Region { get; init; }

    /// <summary>
    /// Whether to turn the image upright as its Exif orientation says, which may exchange width and height. The image's metadata then
    /// has the tag reset, and no thumbnails. Turning needs the whole image, so <see cref="JpegReader"/> refuses it.
    /// </summary>
    public bool AutoOrient { get; init; }

    /// <summary>
    /// A box to shrink the image, or its <see cref="Region"/>, to; null for none. The image keeps its aspect, its sides are rounded to
    /// the nearest pixel, and it is never enlarged. The box is for the upright image, whether or not <see cref="AutoOrient"/> turns it.
    /// It cannot be combined with <see cref="ScaleEighths"/>.
    /// </summary>
    public Size? Fit { get; init => field = value is { } box ? FitPlan.CheckBox(box, nameof(Fit)) : null; }

    /// <summary>Whether the image is to lie inside the box of <see cref="Fit"/>, or to fill it.</summary>
    public FitMode FitMode { get; init => field = (FitMode)Check.InRange((int)value, 0, (int)FitMode.Cover); }

    /// <summary>
    /// Whether to apply the file's ICC profile, and drop it from the image's metadata. CMYK becomes RGB, by a plain formula if it has
    /// no profile. A damaged or unsupported profile gives a <see cref="JpegWarningKind.UnusableProfile"/> warning and the unconverted
    /// image.
    /// </summary>
    public bool ConvertToSrgb { get; init; }

    /// <summary>What the components stand for, whatever the file says; null to go by the file.</summary>
    public JpegColorSpace? ColorSpace { get; init; }

    /// <summary>Whether to complement the samples of a CMYK or YCCK file, as a PDF's Decode array can ask.</summary>
    public bool InvertCmyk { get; init; }

    /// <summary>A tables-only stream (T.81 B.5) to read first, for an abbreviated file such as a TIFF strip.</summary>
    public ReadOnlyMemory<byte> Tables { get; init; }

    /// <summary>Whether to leave this codec's own segments and JPEG XT's boxes unused, and show what an ordinary decoder shows.</summary>
    public bool IgnoreOwnSegments { get; init; }

    /// <summary>Bounds on what the file may cost.</summary>
    public JpegLimits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(Limits)); } = JpegLimits.Default;
}

/// <summary>Ways to bring a subsampled component to full size.</summary>
public enum Upsampling
{
    /// <summary>Linear interpolation: libjpeg-turbo's default.</summary>
    Smooth,

    /// <summary>Each sample repeated: <c>djpeg -nosmooth</c>.</summary>
    Plain,

    /// <summary>
    /// An inverse DCT of up to 16×16 samples, with libjpeg 9's colour weights. It gives the pixels of BitMiracle.LibJpeg.NET.
    /// With a transform that is not <see cref="Dct.IsStandard"/>, or with no DCT at all, it acts as <see cref="Smooth"/>.
    /// </summary>
    InsideDct,
}
