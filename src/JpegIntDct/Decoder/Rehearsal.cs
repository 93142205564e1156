using JpegIntDct.Colors;
using JpegIntDct.Entropy;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>
/// A process's first decode is mostly compiling. While it compiles the reading of headers, another core runs the later stages
/// on blank data, and so compiles those.
/// </summary>
internal static unsafe class Rehearsal
{
    /// <summary>Wide enough for the widest vectors.</summary>
    private const int Width = 64;

    private static int _hasStarted;
    private static volatile bool _isRunning;

    /// <summary>A grey picture, 16 pixels high, at 4:2:0 and with the standard Huffman tables.</summary>
    private static ReadOnlySpan<byte> Blank =>
    [
        0xFF, 0xD8, 0xFF, 0xDB, 0, 67, 0,
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        0xFF, 0xC0, 0, 17, 8, 0, 16, 0, Width, 3, 1, 0x22, 0, 2, 0x11, 0, 3, 0x11, 0,
        0xFF, 0xDA, 0, 12, 3, 1, 0x00, 2, 0x11, 3, 0x11, 0, 63, 0,
        0x28, 0xA2, 0x8A, 0, 0x28, 0xA2, 0x8A, 0, 0x28, 0xA2, 0x8A, 0, 0x28, 0xA2, 0x8A, 0, 0xFF, 0xD9,
    ];

    /// <summary>Only the first call does anything.</summary>
    public static void Start()
    {
        if (Jit.CompilesKernels && _hasStarted == 0 && Interlocked.Exchange(ref _hasStarted, 1) == 0 && Environment.ProcessorCount > 1)
        {
            // The thread pool would take several milliseconds to start.
            _isRunning = true;
            Attempt(static () => new Thread(static () => Attempt(Run)) { IsBackground = true }.Start());
        }
    }

    /// <summary>Uses the wait for the other core to have the system map the pages of rows that are about to be written.</summary>
    public static void MapWhileWaiting(Span<byte> pixels, int rowBytes, int stride, int rows)
    {
        const int Page = 4096;
        for (int y = 0; y < rows && _isRunning; y++)
        {
            for (int x = 0; x < rowBytes; x += Page)
            {
                pixels[(y * stride) + x] = 0;
            }
        }
    }

    /// <summary>A process that has no thread or memory to spare goes without.</summary>
    private static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (OutOfMemoryException)
        {
            _isRunning = false;
        }
    }

    /// <summary>First comes what takes longest to compile, in the order of need. A whole decode then finds what is left.</summary>
    private static void Run()
    {
        PooledBuffer<short> blocks = default;
        blocks.Resize(8 * Width);
        blocks.Span.Clear();
        var table = new HuffmanLookup();
        table.TryLoad(StandardHuffman.Ac[0]);
        table.Pairs(worthPairing: false);

        Span<byte> samples = new byte[8 * Width], output = new byte[3 * 16 * Width];
        Dct.Accurate.InverseRow(blocks.Span, samples, Width, QuantizationTable.Ones, 8);
        blocks.Release();
        new ColorConversion(JpegColorSpace.YCbCr, 8, PixelFormat.Rgb24, 8)
            .ToPixels(new ComponentRows { First = samples, Second = samples, Third = samples }, output, Width);

        fixed (byte* file = Blank)
        {
            using var decoder = RowDecoder.Rent(null, describes: false);
            decoder.Input.Attach(file, Blank.Length);
            decoder.TryStart();
            OneShotDecoder.ReadInto(decoder, output, 0);
        }

        _isRunning = false;
    }
}
