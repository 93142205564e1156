using System.Numerics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>Finds the coefficients nearest to pixels from a decoder whose rounding we cannot reproduce.</summary>
/// <remarks>
/// It inverts that decoder's upsampling by least squares, and rounds. Where pixels are clipped or hidden it then alternates two
/// projections: their unknown values are taken from the decoded estimate, and the estimate is made again.
/// </remarks>
internal sealed class NearestCoefficients(Picture picture, JpegCoefficients coefficients, AxisBasis chromaAcross, AxisBasis chromaDown)
{
    private const int MaxRounds = 8;

    private readonly int _width = chromaAcross.Length, _height = chromaDown.Length;

    public void Run(int threads, Action<double> report, CancellationToken cancellation)
    {
        const int RowsAtOnce = 8;
        int rows = (picture.Height + _height - 1) / _height;
        for (int first = 0; first < rows; first += RowsAtOnce)
        {
            cancellation.ThrowIfCancellationRequested();
            Workers.For(Math.Min(RowsAtOnce, rows - first), threads, row =>
            {
                for (int left = 0; left < picture.Width; left += _width)
                {
                    Solve(left, (first + row) * _height);
                }
            });
            report((double)first / rows);
        }
    }

    /// <summary>
    /// The Y, Cb and Cr nearest to <paramref name="made"/> that the decoder would clip to the pixel, all centred on zero.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Vector3 Unclip(Rgb pixel, Vector3 made)
    {
        float luma = Math.Clamp(made.X, -128, 127);
        Vector3 rgb = RealColor.ToRgb(made with { X = luma + 128 }), wanted = default;
        for (int channel = 0; channel < 3; channel++)
        {
            int value = pixel[channel];
            float level = rgb.At(channel);
            wanted += RealColor.WeightsOf(channel) * (value == 255 ? Math.Max(level, 255) : value == 0 ? Math.Min(level, 0) : value);
        }

        return wanted with { X = wanted.X - 128 + made.X - luma };
    }

    [MethodImpl(Jit.Kernel)]
    private void Solve(int left, int top)
    {
        Span<Vector3> wanted = stackalloc Vector3[_width * _height], made = stackalloc Vector3[_width * _height];
        for (int round = 0; round < MaxRounds; round++)
        {
            bool isUncertain = false, hasChanged = round == 0;
            for (int i = 0; i < wanted.Length; i++)
            {
                (int x, int y) = (left + (i % _width), top + (i / _width));
                Rgb pixel = picture[Math.Min(x, picture.Width - 1), Math.Min(y, picture.Height - 1)];
                bool isHidden = x >= picture.Width || y >= picture.Height;
                isUncertain |= isHidden || pixel.IsClipped;
                wanted[i] = round > 0 && isHidden ? made[i]
                    : round > 0 && pixel.IsClipped ? Unclip(pixel, made[i])
                    : new Vector3(pixel.Component(0) - 128, pixel.Component(1) - 128, pixel.Component(2) - 128);
            }

            for (int c = 0; c < coefficients.Planes.Count; c++)
            {
                hasChanged |= Quantize(c, left, top, wanted, isUncertain ? made : []);
            }

            if (!isUncertain || !hasChanged)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Sets a component's blocks, and tells whether that changed any. Unless <paramref name="made"/> is empty, it decodes them.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private bool Quantize(int c, int left, int top, ReadOnlySpan<Vector3> wanted, Span<Vector3> made)
    {
        CoefficientPlane plane = coefficients.Planes[c];
        (AxisBasis across, AxisBasis down) = c == 0 ? (AxisBasis.FullSize, AxisBasis.FullSize) : (chromaAcross, chromaDown);
        Span<float> pixels = stackalloc float[across.Length * down.Length], values = stackalloc float[64];
        bool hasChanged = false;
        for (int y = 0; y < _height; y += down.Length)
        {
            for (int x = 0; x < _width; x += across.Length)
            {
                int PlaceOf(int i) => ((y + (i / across.Length)) * _width) + x + (i % across.Length);
                for (int i = 0; i < pixels.Length; i++)
                {
                    Vector3 color = wanted[PlaceOf(i)];
                    pixels[i] = color.At(c);
                }

                AxisBasis.Analyze(across, down, pixels, values);
                Span<short> block = plane.Store.Row((top + y) / down.Length).Slice(64 * ((left + x) / across.Length), 64);
                for (int i = 0; i < 64; i++)
                {
                    short value = (short)Math.Clamp(MathF.Round(values[i] / plane.Table.Values[i]), -1023, 1023);
                    (hasChanged, block[i]) = (hasChanged | block[i] != value, value);
                }

                if (!made.IsEmpty)
                {
                    AxisBasis.Synthesize(across, down, block, plane.Table, pixels);
                    for (int i = 0; i < pixels.Length; i++)
                    {
                        made[PlaceOf(i)].At(c) = pixels[i];
                    }
                }
            }
        }

        return hasChanged;
    }
}
