using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>For curves and a matrix: a table for each channel gives the light that it adds, and one more takes the sums to sRGB.</summary>
internal sealed class MatrixTables : ByteTables
{
    /// <summary>Steps from black to white in the last table. Near black, one is a fifth of an 8-bit level.</summary>
    private const int Steps = 1 << 14;

    /// <summary>The last table also clips, so it covers this many times white on each side of black. Real gamuts need under 3.</summary>
    private const int Range = 4;

    /// <summary>The fields' bits below a step.</summary>
    private const int SpareBits = 4;

    private const int IndexMask = (2 * Range * Steps) - 1;

    private static readonly byte[] Levels = TabulateLevels();

    private readonly long[] _light;

    private MatrixTables(long[] light) => _light = light;

    /// <summary>Null if the profile's colours lie too far outside sRGB's.</summary>
    public static MatrixTables? TryCreate(IccProfile profile)
    {
        long[] light = new long[3 * 256];
        Vector4 black = profile.ToLinearSrgb(Vector4.Zero), least = black, most = black;
        for (int c = 0; c < 3; c++)
        {
            Vector4 low = default, high = default, color = default;
            for (int level = 0; level < 256; level++)
            {
                color.At(c) = level / 255f;
                Vector4 added = profile.ToLinearSrgb(color) - black;
                (low, high) = (Vector4.Min(low, added), Vector4.Max(high, added));

                // The first table also carries black's own light, the place of zero in the last table, and the half for rounding.
                Vector4 entry = c == 0 ? added + black + new Vector4(Range + (0.5f / Steps)) : added;
                light[(256 * c) + level] = Pack(entry * (Steps << SpareBits));
            }

            (least, most) = (least + low, most + high);
        }

        Vector4 reach = Vector4.Max(-least, most);
        return Math.Max(reach.X, Math.Max(reach.Y, reach.Z)) < Range - 0.01f ? new MatrixTables(light) : null;
    }

    [MethodImpl(Jit.Kernel)]
    public override unsafe void Convert(ReadOnlySpan<byte> source, PixelFormat from, Span<byte> target, PixelFormat to, int width)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((int)to, (int)from);
        nint size = from.BytesPerPixel(), red = from.IsBlueFirst() ? 2 : 0, blue = 2 - red;
        fixed (byte* input = source[..(width * (int)size)], output = target[..(width * (int)size)], levels = Levels)
        fixed (long* light = _light)
        {
            for (byte* pixel = input, result = output, end = input + (width * size); pixel < end; pixel += size, result += size)
            {
                long sum = light[pixel[red]] + (light + 256)[pixel[1]] + (light + 512)[pixel[blue]];
                result[red] = levels[(sum >> SpareBits) & IndexMask];
                result[1] = levels[(sum >> (FieldBits + SpareBits)) & IndexMask];
                result[blue] = levels[(sum >> ((2 * FieldBits) + SpareBits)) & IndexMask];
            }
        }
    }

    private static byte[] TabulateLevels()
    {
        byte[] levels = new byte[IndexMask + 1];
        for (int step = 0; step < Steps; step++)
        {
            levels[(Range * Steps) + step] = (byte)((255 * ToneCurve.SrgbEncoding.At((float)step / Steps)) + 0.5f);
        }

        levels.AsSpan((Range + 1) * Steps).Fill(255);
        return levels;
    }
}
