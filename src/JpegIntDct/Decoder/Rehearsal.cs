using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>
/// A process's first decode is mostly compiling. While it compiles the way from bytes to coefficients, another core makes pixels
/// of a small blank image, and so compiles the rest.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Wide enough for the widest vectors.</summary>
    private const int Width = 128, Height = 16;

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

    private static unsafe void Run()
    {
        var frame = new Frame { Precision = 8, ColorSpace = JpegColorSpace.YCbCr };
        frame.Define(Width, Height, [new(1, 2, 2, 0), new(2, 1, 1, 1), new(3, 1, 1, 1)]);
        var layout = new OutputLayout();
        layout.Set(frame, DecodeOptions.Default, Dct.Accurate, 0);
        var blank = new BlockStore();
        blank.Rent(frame[0].RowLength, 1);
        blank.All.Clear();
        var builder = new PixelBuilder();
        builder.Begin(layout);
        fixed (byte* row = new byte[layout.RowBytes])
        {
            builder.Build([blank, blank, blank], 0, 1, new PinnedRows(row, layout.RowBytes, layout.RowBytes, 0));
        }

        builder.Release();
        blank.Release();
    }
}
