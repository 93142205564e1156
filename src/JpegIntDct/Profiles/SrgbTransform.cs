using System.Numerics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>Converts rows of pixels from an ICC profile's colours to sRGB. Any number of threads may share one.</summary>
internal sealed class SrgbTransform
{
    private readonly IccProfile _profile;

    /// <summary>For a grey profile, what each 8-bit level becomes.</summary>
    private readonly byte[] _grays = [];

    public SrgbTransform(IccProfile profile)
    {
        _profile = profile;
        IsIdentity = profile.IsSeparable && HasSrgbCurves() && (Channels == 1 || HasSrgbPrimaries());
        if (Channels == 1)
        {
            _grays = [.. Enumerable.Range(0, 256).Select(level => (byte)((255 * Luma(Apply(new Vector4(level / 255f)))) + 0.5f))];
        }
    }

    /// <inheritdoc cref="IccProfile.Channels"/>
    public int Channels => _profile.Channels;

    /// <summary>Whether the profile is sRGB's, or grey with its curve, but for the rounding in which makers differ.</summary>
    public bool IsIdentity { get; }

    /// <summary>Made at the first need. Threads that race make equal ones.</summary>
    private ByteTables Tables => field ??=
        (_profile.IsSeparable ? MatrixTables.TryCreate(_profile) : null) ?? (ByteTables)new GridTables(Channels, Apply);

    /// <summary>Converts a row. Alpha is copied, or made opaque if the source has none.</summary>
    /// <param name="source">Pixels with the profile's channels; in CMYK, 0 is full ink. A grey profile also takes RGB that is grey.</param>
    /// <param name="from">Their format.</param>
    /// <param name="bits">Bits in use in their samples, and in the target's unless those are bytes.</param>
    /// <param name="target">Gets the pixels.</param>
    /// <param name="to">A grey or RGB format.</param>
    /// <param name="width">Pixels in the row.</param>
    [MethodImpl(Jit.Kernel)]
    public void Convert(ReadOnlySpan<byte> source, PixelFormat from, int bits, Span<byte> target, PixelFormat to, int width)
    {
        bool areBytes = bits == 8 && from.BytesPerSample() == 1 && to.BytesPerSample() == 1;
        if (!areBytes || (Channels > 1 && (to.IsGray() || (Channels == 3 && from != to))))
        {
            Define(source, from, bits, target, to, width);
            return;
        }

        if (Channels == 1)
        {
            ConvertGrays(source, from.Channels(), target, to.Channels(), width);
        }
        else
        {
            Tables.Convert(source, from, target, to, width);
        }

        bool hasAlpha = from.HasAlpha();
        for (int x = 0, end = to.HasAlpha() ? width : 0; x < end; x++)
        {
            target[(4 * x) + 3] = hasAlpha ? source[(4 * x) + 3] : (byte)255;
        }
    }

    /// <summary>As <see cref="Convert"/>, taking each pixel through the whole profile. The tables approximate this.</summary>
    [MethodImpl(Jit.Kernel)]
    internal void Define(ReadOnlySpan<byte> source, PixelFormat from, int bits, Span<byte> target, PixelFormat to, int width)
    {
        (bool wideSource, bool wideTarget) = (from.BytesPerSample() == 2, to.BytesPerSample() == 2);
        (int size, int step, int red) = (from.Channels(), to.Channels(), to.IsBlueFirst() ? 2 : 0);
        (int first, int second, int third) = size == 1 ? (0, 0, 0) : from.IsBlueFirst() ? (2, 1, 0) : (0, 1, 2);
        float most = (1 << bits) - 1, white = wideTarget ? most : 255;
        bool hasAlpha = from.HasAlpha();
        for (int at = 0, into = 0; at < width * size; at += size, into += step)
        {
            Vector4 color = new Vector4(
                SampleRows.Get(source, at + first, wideSource), SampleRows.Get(source, at + second, wideSource),
                SampleRows.Get(source, at + third, wideSource), SampleRows.Get(source, at + size - 1, wideSource)) / most;
            Vector4 result = (Apply(color) * white) + new Vector4(0.5f);
            if (step == 1)
            {
                SampleRows.Set(target, into, wideTarget, (int)Luma(result));
                continue;
            }

            SampleRows.Set(target, into + red, wideTarget, (int)result.X);
            SampleRows.Set(target, into + 1, wideTarget, (int)result.Y);
            SampleRows.Set(target, into + 2 - red, wideTarget, (int)result.Z);
            if (step == 4)
            {
                SampleRows.Set(target, into + 3, wideTarget, (int)(((hasAlpha ? ToneCurve.Clip(color.W) : 1) * white) + 0.5f));
            }
        }
    }

    /// <summary>JFIF's weights, with which the decoder makes grey too.</summary>
    [MethodImpl(Jit.Inline)]
    private static float Luma(Vector4 color) => (0.299f * color.X) + (0.587f * color.Y) + (0.114f * color.Z);

    /// <summary>
    /// From a pixel's samples to sRGB's, all from 0 to 1. Bare paper is white, even if the profile's table just misses that.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private Vector4 Apply(Vector4 color)
    {
        if (Channels == 4 && color == Vector4.One)
        {
            return color;
        }

        Vector4 light = _profile.ToLinearSrgb(Channels == 4 ? Vector4.One - color : color);
        ToneCurve curve = ToneCurve.SrgbEncoding;
        return new Vector4(curve.At(light.X), curve.At(light.Y), curve.At(light.Z), 0);
    }

    [MethodImpl(Jit.Kernel)]
    private void ConvertGrays(ReadOnlySpan<byte> source, int size, Span<byte> target, int step, int width)
    {
        for (int x = 0, colors = Math.Min(step, 3); x < width; x++)
        {
            for (int c = 0; c < colors; c++)
            {
                target[(x * step) + c] = _grays[source[x * size]];
            }
        }
    }

    /// <summary>Whether every 8-bit grey stays as it is.</summary>
    private bool HasSrgbCurves() => Enumerable.Range(0, 256).All(level =>
        IsNear(255 * Apply(new Vector4(level / 255f)), new Vector4(level), 0.5f));

    private bool HasSrgbPrimaries() =>
        Array.TrueForAll([Vector4.UnitX, Vector4.UnitY, Vector4.UnitZ], primary => IsNear(_profile.ToLinearSrgb(primary), primary, 0.002f));

    private static bool IsNear(Vector4 a, Vector4 b, float tolerance) =>
        Math.Abs(a.X - b.X) < tolerance && Math.Abs(a.Y - b.Y) < tolerance && Math.Abs(a.Z - b.Z) < tolerance;
}
