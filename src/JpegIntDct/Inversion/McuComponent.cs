using JpegIntDct.Frames;
using JpegIntDct.Sampling;
using JpegIntDct.Transforms.Aan;
using JpegIntDct.Transforms.Lifting;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>One component's share of an MCU.</summary>
internal sealed class McuComponent
{
    public McuComponent(FrameComponent component, Upsampler upsampler, Dct dct)
    {
        (Component, Upsampler, Index, Width, Height, Table) =
            (component, upsampler, component.Index, 8 * component.H, 8 * component.V, component.Table!);

        // The least steps were found by experiment. Lifting inverts itself exactly, but amplifies an error of one in a sample.
        HasInexactDct = dct is FastDct || !IsBuiltIn(dct);
        int noisy = HasInexactDct ? 5 : dct is LiftingDct ? 6 : 1, cut = HasManyUnitSteps ? 2 : 1;

        // Inverting the interpolation amplifies its rounding errors, most at high frequencies. So does extrapolating a cut block.
        Whole = new BlockQuantizer(Table, dct, frequency =>
            IsInterpolated ? Math.Max(noisy, 2 + (frequency / 4)) : HasInexactDct || !IsFullSize ? noisy : 1);
        Cut = new BlockQuantizer(Table, dct, frequency => Math.Max(noisy, IsInterpolated ? 4 + (frequency / 4) : cut));
        IsSensitiveToRounding = HasInexactDct || (IsInterpolated ? Whole.Finest <= 2 : IsFullSize && Whole.Finest == 1);
    }

    public FrameComponent Component { get; }

    public Upsampler Upsampler { get; }

    public int Index { get; }

    /// <summary>Samples across.</summary>
    public int Width { get; }

    public int Height { get; }

    public QuantizationTable Table { get; }

    /// <summary>Whether its table is finer than libjpeg's at quality 95, so that rounding the samples changes most blocks.</summary>
    public bool HasManyUnitSteps => IsTooFine(Table);

    /// <summary>The quantizer for MCUs that lie wholly in the image.</summary>
    public BlockQuantizer Whole { get; }

    /// <summary>The quantizer for MCUs that the image's edge cuts.</summary>
    public BlockQuantizer Cut { get; }

    /// <summary>
    /// Whether the forward DCT may be a poor inverse of the inverse DCT. That is so of the fast one, and may be of a caller's own.
    /// </summary>
    public bool HasInexactDct { get; }

    /// <summary>Whether the decoder's rounding is at times enough to move a coefficient by a step.</summary>
    public bool IsSensitiveToRounding { get; }

    /// <summary>Whether a first estimate needs checking even where nothing was clipped.</summary>
    public bool NeedsCheck => HasInexactDct || (IsSensitiveToRounding && IsInterpolated);

    /// <summary>Whether <see cref="Requantizer"/> applies.</summary>
    public bool NeedsRequantizing => IsSensitiveToRounding && !NeedsCheck;

    public bool IsFullSize => Upsampler is { Across: 1, Down: 1 };

    /// <summary>Whether upsampling interpolates, and so reaches one pixel into the MCUs around.</summary>
    public bool IsInterpolated => Upsampler.IsSmooth;

    /// <summary>How many pixels at an MCU's sides, and at its top and bottom, depend on its neighbours.</summary>
    public (int X, int Y) Border => (Upsampler.ReadsSideways ? 1 : 0, Upsampler.ReadsFarRow ? 1 : 0);

    /// <inheritdoc cref="HasManyUnitSteps"/>
    public static bool IsTooFine(QuantizationTable table) => table.Values.Count((ushort)1) > 12;

    public static bool IsBuiltIn(Dct dct) => dct.GetType().Assembly == typeof(Dct).Assembly;

    /// <summary>The samples of an MCU that lie in the image, across and down.</summary>
    [MethodImpl(Jit.Inline)]
    public (int Width, int Height) Visible(Mcu mcu) =>
        (Math.Min(Width, Component.Width - (mcu.X * Width)), Math.Min(Height, Component.Height - (mcu.Y * Height)));
}
