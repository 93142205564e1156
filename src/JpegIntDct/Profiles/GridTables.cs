using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>
/// For lookup tables: the sRGB colours at the points of an even grid. A pixel is a mix of five corners of its cell, which lie on the
/// path from the first corner to the last that takes the channels in the order of their shares. RGB counts as having an idle fourth.
/// </summary>
internal sealed class GridTables : ByteTables
{
    /// <summary>A grid value has this many bits below an 8-bit level.</summary>
    private const int SpareBits = 4;

    private const int ShareBits = 8;

    /// <summary>An edge is a share above a stride in one integer, so that sorting the shares brings the strides along.</summary>
    private const int StrideBits = 16;

    private readonly long[] _colors;

    /// <summary>For each channel and level: where its cell starts, and its edge.</summary>
    private readonly (int Corner, int Edge)[] _places = new (int, int)[4 * 256];

    /// <summary>Samples a transform that takes and gives channels from 0 to 1.</summary>
    public GridTables(int channels, Func<Vector4, Vector4> transform)
    {
        int points = channels == 4 ? 17 : 33, stride = 1;
        for (int c = 0; c < channels; c++, stride *= points)
        {
            for (int level = 0; level < 256; level++)
            {
                int place = (((level * (points - 1)) << ShareBits) + 127) / 255, cell = Math.Min(place >> ShareBits, points - 2);
                _places[(256 * c) + level] = (cell * stride, ((place - (cell << ShareBits)) << StrideBits) | stride);
            }
        }

        _colors = new long[stride];
        Sample(points, transform);
    }

    [MethodImpl(Jit.Kernel)]
    public override unsafe void Convert(ReadOnlySpan<byte> source, PixelFormat from, Span<byte> target, PixelFormat to, int width)
    {
        const int Shift = SpareBits + ShareBits;
        const long Half = (1L + (1L << FieldBits) + (1L << (2 * FieldBits))) << (Shift - 1);
        nint size = from.BytesPerPixel(), first = from.IsBlueFirst() ? 2 : 0, step = to.BytesPerPixel(), red = to.IsBlueFirst() ? 2 : 0;
        fixed (byte* input = source[..(width * (int)size)], output = target[..(width * (int)step)])
        fixed ((int Corner, int Edge)* places = _places)
        fixed (long* colors = _colors)
        {
            for (byte* pixel = input, result = output, end = input + (width * size); pixel < end; pixel += size, result += step)
            {
                (int Corner, int Edge)* p = places + pixel[first], q = places + 256 + pixel[1];
                (int Corner, int Edge)* r = places + 512 + pixel[2 - first], s = places + 768 + pixel[size - 1];
                long* corner = colors + (p->Corner + q->Corner + r->Corner + s->Corner);
                nint a = p->Edge, b = q->Edge, c = r->Edge, d = s->Edge;
                Order(ref a, ref b);
                Order(ref c, ref d);
                Order(ref a, ref c);
                Order(ref b, ref d);
                Order(ref b, ref c);
                long sum = Half + (*corner << ShareBits);
                sum += Walk(ref corner, a);
                sum += Walk(ref corner, b);
                sum += Walk(ref corner, c);
                sum += Walk(ref corner, d);
                result[red] = (byte)(sum >> Shift);
                result[1] = (byte)(sum >> (FieldBits + Shift));
                result[2 - red] = (byte)(sum >> ((2 * FieldBits) + Shift));
            }
        }
    }

    /// <summary>Puts the larger first, without a branch: a photograph's would be unpredictable.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Order(ref nint larger, ref nint smaller)
    {
        nint difference = larger - smaller, shortfall = difference & (difference >> 31);
        larger -= shortfall;
        smaller += shortfall;
    }

    /// <summary>Moves along an edge, and returns its share of the change in colour.</summary>
    [MethodImpl(Jit.Inline)]
    private static unsafe long Walk(ref long* corner, nint edge)
    {
        long before = *corner;
        corner += (ushort)edge;
        return (*corner - before) * (edge >> StrideBits);
    }

    [MethodImpl(Jit.Kernel)]
    private void Sample(int points, Func<Vector4, Vector4> transform)
    {
        for (int i = 0; i < _colors.Length; i++)
        {
            var point = new Vector4(i % points, i / points % points, i / (points * points) % points, i / (points * points * points));
            _colors[i] = Pack(transform(point / (points - 1)) * (255 << SpareBits));
        }
    }
}
