using System.Numerics;
using JpegIntDct.Entropy.Writing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>
/// The QM encoder (T.81 D.1). It holds back the bytes that a carry could still change, and zeros that may turn out to be the last.
/// </summary>
internal struct BinaryEncoder(CodedBits output) : IBinaryCoder
{
    /// <summary>Where in the code register a finished byte lies (Table D.1). The carry is above it.</summary>
    private const int ByteShift = 19;

    private readonly uint[] _estimates = Estimates.Table;
    private uint _interval;
    private uint _code;
    private int _untilByte;

    // What is held back, in order: zeros, one byte (or −1 for none), and bytes of all ones.
    private int _zeros;
    private int _held;
    private int _ones;

    public readonly bool IsEncoder => true;

    public void Restart() => (_interval, _code, _untilByte, _zeros, _held, _ones) = (0x10000, 0, 11, 0, -1, 0);

    [MethodImpl(Jit.Inline)]
    public bool Code(ref byte context, bool decision)
    {
        bool isLessProbable = decision != ((context & 1) != 0);
        uint entry = _estimates[context], upper = entry >> 16, lower = _interval - upper;
        if (!isLessProbable && lower >= 0x8000)
        {
            _interval = lower;
            return decision;
        }

        // The larger part always goes to the more probable decision.
        bool isUpper = isLessProbable != (lower < upper);
        uint part = isUpper ? upper : lower;
        int shift = BitOperations.LeadingZeroCount(part) - 16;
        _code += isUpper ? lower : 0;
        _interval = part << shift;
        context = Estimates.Next(entry, isLessProbable);
        while (shift >= _untilByte)
        {
            shift -= _untilByte;
            ShiftByteOut();
        }

        _code <<= shift;
        _untilByte -= shift;
        return decision;
    }

    /// <summary>Ends on the number in the interval that has the most trailing zeros, and leaves those out (D.1.8).</summary>
    public void Flush()
    {
        uint rounded = (_code + _interval - 1) & 0xFFFF0000;
        _code = rounded < _code ? rounded + 0x8000 : rounded;
        ShiftByteOut();
        ShiftByteOut();
        Settle(carry: 0);
    }

    [MethodImpl(Jit.Kernel)]
    private void ShiftByteOut()
    {
        _code <<= _untilByte;
        int value = (int)(_code >> ByteShift);
        (_code, _untilByte) = (_code & ((1 << ByteShift) - 1), 8);
        if (value == 0xFF)
        {
            _ones++;
            return;
        }

        Settle(value >> 8);
        _held = value & 0xFF;
    }

    [MethodImpl(Jit.Inline)]
    private void Settle(int carry)
    {
        if (_held >= 0)
        {
            Put((byte)(_held + carry));
        }

        for (; _ones > 0; _ones--)
        {
            Put((byte)(0xFF + carry));
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Put(byte value)
    {
        if (value == 0)
        {
            _zeros++;
            return;
        }

        Span<byte> room = output.Reserve(_zeros + 1)[(int)(output.Length >> 3)..];
        for (int i = 0; i < _zeros; i++)
        {
            room[i] = 0;
        }

        room[_zeros] = value;
        output.Length += 8L * (_zeros + 1);
        _zeros = 0;
    }
}
