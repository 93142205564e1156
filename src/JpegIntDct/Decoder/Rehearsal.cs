using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>
/// A process's first decode is mostly compiling. While it compiles the way from bytes to coefficients, another core runs
/// the pixel kernels on a few blank blocks, and so compiles those.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Wide enough for the widest vectors.</summary>
    private const int Width = 128;

    private static int _hasStarted;

    /// <summary>Only the first call does anything.</summary>
    public static void Start()
    {
        if (Jit.CompilesKernels && _hasStarted == 0 && Interlocked.Exchange(ref _hasStarted, 1) == 0 && Environment.ProcessorCount > 1)
        {
            // The thread pool would take several milliseconds to start.
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        Span<byte> samples = new byte[8 * Width], output = new byte[8 * Width];
        Dct.Accurate.InverseRow(new short[8 * Width], samples, Width, QuantizationTable.Ones, 8);
        new ColorConversion(JpegColorSpace.YCbCr, 8, PixelFormat.Rgb24, 8)
            .ToPixels(new ComponentRows { First = samples, Second = samples, Third = samples }, output, Width);
        new Upsampler(2, 2, IsSmooth: true, IsWide: false).Row(samples, samples, isLower: false, output, Width);
    }
}
