using System.Buffers.Binary;
using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>
/// A profile's colour lookup table: three outputs at each point of a grid of one, three or four dimensions. It is read in place.
/// Interpolation is tetrahedral in the last three inputs, and linear in any before them.
/// </summary>
internal sealed class TableStep : ColorStep
{
    private readonly ReadOnlyMemory<byte> _values;
    private readonly int[] _points;
    private readonly int[] _strides;
    private readonly int _size;

    /// <summary>Checks that the table is whole.</summary>
    /// <param name="data">Starts with the values. The first input varies slowest.</param>
    /// <param name="points">The grid's points along each input.</param>
    /// <param name="size">Bytes in a value.</param>
    public TableStep(ProfileData data, int[] points, int size)
    {
        if (size is not (1 or 2) || points.Min() < 2)
        {
            throw ProfileData.Unusable("its lookup table has an impossible shape.");
        }

        (_points, _size, _strides) = (points, size, new int[points.Length]);
        _values = data.Slice(0, points.Aggregate(3L * size, (length, count) => length * count)).Bytes;
        for (int i = points.Length - 1, stride = 3 * size; i >= 0; stride *= points[i--])
        {
            _strides[i] = stride;
        }
    }

    public int Length => _values.Length;

    [MethodImpl(Jit.Kernel)]
    public override Vector4 Apply(Vector4 color)
    {
        ReadOnlySpan<byte> values = _values.Span;
        int corner = 0;
        Edge first = Locate(color.X, 0, ref corner);
        if (_points.Length == 1)
        {
            return Mix(At(values, corner), At(values, corner + first.Stride), first.Share);
        }

        Edge second = Locate(color.Y, 1, ref corner), third = Locate(color.Z, 2, ref corner);
        if (_points.Length == 3)
        {
            return Tetrahedral(values, corner, first, second, third);
        }

        Edge fourth = Locate(color.W, 3, ref corner);
        return Mix(
            Tetrahedral(values, corner, second, third, fourth),
            Tetrahedral(values, corner + first.Stride, second, third, fourth),
            first.Share);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector4 Mix(Vector4 from, Vector4 to, float share) => from + ((to - from) * share);

    [MethodImpl(Jit.Inline)]
    private Edge Locate(float value, int input, ref int corner)
    {
        float place = ToneCurve.Clip(value) * (_points[input] - 1);
        int cell = Math.Min((int)place, _points[input] - 2);
        corner += cell * _strides[input];
        return new Edge(place - cell, _strides[input]);
    }

    /// <summary>Walks from the cell's first corner to its last, along the edges in the order of their shares.</summary>
    [MethodImpl(Jit.Kernel)]
    private Vector4 Tetrahedral(ReadOnlySpan<byte> values, int corner, Edge a, Edge b, Edge c)
    {
        (a, b) = a.Share < b.Share ? (b, a) : (a, b);
        (b, c) = b.Share < c.Share ? (c, b) : (b, c);
        (a, b) = a.Share < b.Share ? (b, a) : (a, b);
        return (At(values, corner) * (1 - a.Share))
            + (At(values, corner + a.Stride) * (a.Share - b.Share))
            + (At(values, corner + a.Stride + b.Stride) * (b.Share - c.Share))
            + (At(values, corner + a.Stride + b.Stride + c.Stride) * c.Share);
    }

    [MethodImpl(Jit.Inline)]
    private Vector4 At(ReadOnlySpan<byte> values, int at) => _size == 1
        ? new Vector4(values[at], values[at + 1], values[at + 2], 0) / 255
        : new Vector4(
            BinaryPrimitives.ReadUInt16BigEndian(values[at..]),
            BinaryPrimitives.ReadUInt16BigEndian(values[(at + 2)..]),
            BinaryPrimitives.ReadUInt16BigEndian(values[(at + 4)..]),
            0) / 65535;

    /// <summary>How far a colour lies along one edge of its cell, and the bytes between that edge's ends.</summary>
    private readonly record struct Edge(float Share, int Stride);
}
