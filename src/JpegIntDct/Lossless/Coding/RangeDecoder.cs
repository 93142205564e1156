using System.Buffers.Binary;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>
/// Reads what <see cref="RangeEncoder"/> wrote. Any bytes give some values in range; a checksum tells whether they are right.
/// </summary>
internal struct RangeDecoder : IRangeCoder
{
    private ReadOnlyMemory<byte> _rest;
    private ulong _code;
    private ulong _range = ulong.MaxValue;

    public RangeDecoder(ReadOnlyMemory<byte> data)
    {
        _rest = data;
        _code = ((ulong)NextWord() << 32) | NextWord();
    }

    public readonly bool IsEncoder => false;

    [MethodImpl(Jit.Inline)]
    public bool Code(ref AdaptiveBit model, bool bit)
    {
        uint probability = model.Probability;
        bit = _code < (_range >> RangeScale.TotalBits) * probability;
        Narrow(bit ? 0 : probability, bit ? probability : RangeScale.Total);
        model.Learn(bit);
        return bit;
    }

    [MethodImpl(Jit.Inline)]
    public int Code(in SampleDistribution distribution, int sample)
    {
        uint target = (uint)Math.Min(_code / (_range >> RangeScale.TotalBits), RangeScale.Total - 1);
        sample = distribution.Guess(target);
        uint start = distribution.Cumulative(sample), end = distribution.Cumulative(sample + 1);
        if (target < start || target >= end)
        {
            sample = SampleDistribution.Search(distribution, target, sample);
            (start, end) = (distribution.Cumulative(sample), distribution.Cumulative(sample + 1));
        }

        Narrow(start, end);
        return sample;
    }

    [MethodImpl(Jit.Inline)]
    private void Narrow(uint start, uint end)
    {
        ulong step = _range >> RangeScale.TotalBits;
        _code -= step * start;
        _range = step * (end - start);
        if (_range <= uint.MaxValue)
        {
            _code = (_code << 32) | NextWord();
            _range <<= 32;
        }
    }

    private uint NextWord()
    {
        if (!BinaryPrimitives.TryReadUInt32BigEndian(_rest.Span, out uint word))
        {
            return 0;
        }

        _rest = _rest[sizeof(uint)..];
        return word;
    }
}
