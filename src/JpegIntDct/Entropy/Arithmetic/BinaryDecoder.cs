using System.Numerics;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>The QM decoder (T.81 D.2). Encoders leave out trailing zero bytes, so past the end of its data it reads zeros.</summary>
internal unsafe struct BinaryDecoder() : IBinaryCoder
{
    /// <summary>The most that one decision takes: the interval shrinks to no less than 1.</summary>
    public const int MostBitsPerDecision = 15;

    private readonly uint[] _estimates = Estimates.Table;
    private byte* _next;
    private byte* _end;
    private uint _interval;

    /// <summary>How far into the interval the data lies, with <see cref="_spare"/> more bits than the interval has.</summary>
    private uint _code;
    private int _spare;

    public readonly bool IsEncoder => false;

    /// <summary>How many decisions have been read since this was last cleared.</summary>
    public long Decisions { get; set; }

    public void Restart() => (_interval, _code, _spare) = (0x10000, 0, -16);

    /// <summary>Goes on where the bytes stand. Every read is checked against their end.</summary>
    public void Resume(CodedBytes bytes)
    {
        _next = bytes.Start + (bytes.Position >> 3);
        _end = bytes.Start + bytes.Length;
    }

    public readonly nint Position(CodedBytes bytes) => 8 * (nint)(_next - bytes.Start);

    [MethodImpl(Jit.Inline)]
    public bool Code(ref byte context, bool decision)
    {
        for (; _spare < 0; _spare += 8)
        {
            _code = (_code << 8) | (_next < _end ? *_next++ : 0U);
        }

        Decisions++;
        bool likely = (context & 1) != 0;
        uint entry = _estimates[context], upper = entry >> 16, lower = _interval - upper, split = lower << _spare;
        bool isUpper = _code >= split;
        if (!isUpper && lower >= 0x8000)
        {
            _interval = lower;
            return likely;
        }

        // The larger part always goes to the more probable decision.
        bool isLessProbable = isUpper != (lower < upper);
        uint part = isUpper ? upper : lower;
        int shift = BitOperations.LeadingZeroCount(part) - 16;
        _code -= isUpper ? split : 0;
        _interval = part << shift;
        _spare -= shift;
        context = Estimates.Next(entry, isLessProbable);
        return likely != isLessProbable;
    }
}
