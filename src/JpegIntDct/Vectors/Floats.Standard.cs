namespace JpegIntDct.Vectors;

/// <summary>Sixteen floats, a lane at a time. Floats.cs describes the operations, and gives the same bits.</summary>
internal unsafe struct Floats
{
    public const int Count = 16;

    private fixed float _lanes[Count];

    public static Floats Indices => Load((ReadOnlySpan<byte>)[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

    public readonly float this[int lane] => (uint)lane < Count ? _lanes[lane] : throw new ArgumentOutOfRangeException(nameof(lane));

    public static implicit operator Floats(float value)
    {
        Floats a = default;
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = value;
        }

        return a;
    }

    public static Floats operator +(Floats a, in Floats b)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] += b._lanes[i];
        }

        return a;
    }

    public static Floats operator -(Floats a, in Floats b)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] -= b._lanes[i];
        }

        return a;
    }

    public static Floats operator *(Floats a, in Floats b)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] *= b._lanes[i];
        }

        return a;
    }

    public static Floats operator /(Floats a, in Floats b)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] /= b._lanes[i];
        }

        return a;
    }

    public static Floats Load(ReadOnlySpan<short> values)
    {
        Floats a = default;
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = values[i];
        }

        return a;
    }

    public static Floats Load(ReadOnlySpan<byte> values)
    {
        Floats a = default;
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = values[i];
        }

        return a;
    }

    public static Floats Abs(Floats a)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = Math.Abs(a._lanes[i]);
        }

        return a;
    }

    public static Floats Sqrt(Floats a)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = MathF.Sqrt(a._lanes[i]);
        }

        return a;
    }

    public static Floats Round(Floats a)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = MathF.Round(a._lanes[i]);
        }

        return a;
    }

    public static Floats WithSign(Floats a, Floats sign)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = ((int*)&sign)[i] < 0 ? -a._lanes[i] : a._lanes[i];
        }

        return a;
    }

    public static Floats IfLess(in Floats a, in Floats b, Floats then, in Floats otherwise)
    {
        for (int i = 0; i < Count; i++)
        {
            then._lanes[i] = a._lanes[i] < b._lanes[i] ? then._lanes[i] : otherwise._lanes[i];
        }

        return then;
    }

    public static Floats Exponent(Floats a)
    {
        for (int i = 0; i < Count; i++)
        {
            a._lanes[i] = (((int*)&a)[i] >>> 23) - 127;
        }

        return a;
    }

    public static Floats PowerOfTwo(Floats whole)
    {
        for (int i = 0; i < Count; i++)
        {
            whole._lanes[i] = BitConverter.Int32BitsToSingle(((int)whole._lanes[i] + 127) << 23);
        }

        return whole;
    }

    public static Floats Pair(Floats first, in Floats second)
    {
        for (int i = 0; i < Count; i++)
        {
            ((int*)&first)[i] = ((int)first._lanes[i] & 0xFFFF) | ((int)second._lanes[i] << 16);
        }

        return first;
    }

    public static Floats Lookup(in Floats table, Floats index)
    {
        for (int i = 0; i < Count; i++)
        {
            index._lanes[i] = table._lanes[(int)index._lanes[i] & 15];
        }

        return index;
    }

    public static Floats Load(ReadOnlySpan<float> values) => MemoryMarshal.Read<Floats>(MemoryMarshal.AsBytes(values));

    public static Floats Min(in Floats a, in Floats b) => IfLess(a, b, a, b);

    public static Floats Max(in Floats a, in Floats b) => IfLess(b, a, a, b);

    public static Floats ToIndex(Floats whole) => whole;

    public static Span<Floats> Aligned(Span<Floats> room) => room[..^1];

    public static uint WhereLess(in Floats a, in Floats b)
    {
        uint mask = 0;
        for (int i = 0; i < Count; i++)
        {
            mask |= a._lanes[i] < b._lanes[i] ? 1u << i : 0;
        }

        return mask;
    }

    public static void Unzip(Floats a, Floats b, out Floats evens, out Floats odds)
    {
        evens = odds = default;
        for (int i = 0; i < Count / 2; i++)
        {
            (evens._lanes[i], evens._lanes[8 + i]) = (a._lanes[2 * i], b._lanes[2 * i]);
            (odds._lanes[i], odds._lanes[8 + i]) = (a._lanes[(2 * i) + 1], b._lanes[(2 * i) + 1]);
        }
    }

    public static void Zip(Floats evens, Floats odds, out Floats a, out Floats b)
    {
        a = b = default;
        for (int i = 0; i < Count / 2; i++)
        {
            (a._lanes[2 * i], b._lanes[2 * i]) = (evens._lanes[i], evens._lanes[8 + i]);
            (a._lanes[(2 * i) + 1], b._lanes[(2 * i) + 1]) = (odds._lanes[i], odds._lanes[8 + i]);
        }
    }

    public readonly void Store(Span<short> target)
    {
        for (int i = 0; i < Count; i++)
        {
            target[i] = (short)(int)_lanes[i];
        }
    }

    public readonly float Sum() => (float)(Quarter(0) + Quarter(2)) + (float)(Quarter(1) + Quarter(3));

    private readonly float Quarter(int i) => (float)(_lanes[i] + _lanes[i + 8]) + (float)(_lanes[i + 4] + _lanes[i + 12]);
}
