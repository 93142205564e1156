using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Aan;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Transforms.Lifting;
using JpegIntDct.Transforms.ShiftAdd;
using JpegIntDct.Transforms.Xt;

namespace JpegIntDct;

// The built-in transforms.
public abstract partial class Dct
{
    /// <summary><c>int</c>: libjpeg's accurate integer DCT, and the default.</summary>
    public static Dct Accurate { get; } = new AccurateDct();

    /// <summary><c>fast</c>: libjpeg's fast integer DCT, which is not within ±1 at high qualities or on extreme blocks.</summary>
    public static Dct Fast { get; } = new FastDct();

    /// <summary><c>float</c>: libjpeg's single-precision DCT.</summary>
    public static Dct FloatingPoint { get; } = new FloatDct();

    /// <summary><c>reference</c>: the definition, in double precision.</summary>
    public static Dct Reference { get; } = new ReferenceDct();

    /// <summary><c>lifting</c>: a reversible integer DCT, which loses nothing when every quantizer is 1.</summary>
    public static Dct Lifting { get; } = new LiftingDct();

    /// <summary>
    /// Every transform that has a name: those above, <c>shiftadd</c>, <c>h264</c>, <c>ict</c>, the orthogonal ones, and JPEG XT's
    /// <c>xt</c> and <c>xt-lifting</c>.
    /// </summary>
    public static IReadOnlyList<Dct> BuiltIn => field ??=
    [
        Accurate, Fast, FloatingPoint, Reference, Lifting, new ShiftAddDct(), new H264Dct(), new IctDct(),
        .. OrthogonalDct.Named.Select(integers => new OrthogonalDct(integers)), new XtFixedDct(), new XtLiftingDct(),
    ];

    /// <summary>The transform that <see cref="Parse"/> gives, or null where that throws.</summary>
    public static Dct? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name == Accurate.Name ? Accurate
            : IntegersIn(name) is { Fault: null } integers ? new OrthogonalDct(integers)
            : BuiltIn.FirstOrDefault(dct => dct.Name == name);
    }

    /// <summary>A transform of <see cref="BuiltIn"/> by its name, or an orthogonal one as <c>ortho:24,23,20,17,12,7,6</c>.</summary>
    /// <exception cref="FormatException">There is none. The message lists the names, or gives the identity that fails.</exception>
    public static Dct Parse(string name) => Find(name) ?? throw new FormatException(
        IntegersIn(name)?.Complaint ?? (name.StartsWith(OrthogonalDct.Prefix, StringComparison.Ordinal)
            ? $"'{name}' needs seven integers below 2^31, as in ortho:24,23,20,17,12,7,6."
            : $"'{name}' is not a transform. Choose from {string.Join(", ", BuiltIn)}, or ortho:G,F,E,D,C,B,A."));

    private static SevenIntegers? IntegersIn(string name) =>
        name.StartsWith(OrthogonalDct.Prefix, StringComparison.Ordinal)
            ? SevenIntegers.Parse(name.AsSpan(OrthogonalDct.Prefix.Length))
            : null;
}
