using System.Drawing;

namespace JpegIntDct.Fuzz;

/// <summary>
/// Options drawn from the bytes that stand before the file in a trial's input, a byte each, so that the fuzzer steers them.
/// </summary>
internal sealed class Choices(byte[] bytes)
{
    public const int Length = 48;

    private int _next;

    public int Below(int count) => bytes[_next++ % bytes.Length] * count / 256;

    /// <summary>True once in so many times, and never for a zero byte.</summary>
    public bool OneIn(int times) => Below(times) == times - 1;

    public T Of<T>(params IReadOnlyList<T> values) => values[Below(values.Count)];

    public T Of<T>()
        where T : struct, Enum => Of(Enum.GetValues<T>());

    /// <summary>Now and then a value, and otherwise none. It takes two bytes either way.</summary>
    public T? Seldom<T>(T value, int times = 4)
        where T : struct => OneIn(times) ? value : null;

    public Rectangle Inside(int width, int height)
    {
        int x = Below(width), y = Below(height);
        return new Rectangle(x, y, width - x - Below(width - x), height - y - Below(height - y));
    }

    public DecodeOptions ForDecoding()
    {
        int threads = OneIn(3) ? 2 : 1;
        return new DecodeOptions
        {
            Threads = threads,
            Format = Seldom(Of<PixelFormat>()),
            ColorSpace = Seldom(Of<JpegColorSpace>(), 12),
            ScaleEighths = Seldom(1 + Below(16), 3) ?? 8,
            Dct = Seldom(Below(Dct.BuiltIn.Count)) is int index ? Dct.BuiltIn[index] : null,
            Upsampling = Of<Upsampling>(),
            BlockSmoothing = !OneIn(8),
            InvertCmyk = OneIn(4),
            IgnoreOwnSegments = OneIn(8),
            Strict = OneIn(10),

            // Large pictures are slow, and only threads need them.
            Limits = new JpegLimits { MaxPixels = threads > 1 ? 420_000 : 40_000, MaxMemory = 64 << 20 },
        };
    }

    public EncodeOptions ForCoding() =>
        new() { Progressive = OneIn(2), OptimizeHuffman = OneIn(2), Arithmetic = OneIn(3), RestartInterval = Of(0, 0, 1, 7) };
}
