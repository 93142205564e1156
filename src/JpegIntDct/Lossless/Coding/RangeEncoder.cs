using System.Buffers.Binary;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>A 64-bit range coder that writes 32 bits at a time. Output past its buffer is counted but not kept.</summary>
internal struct RangeEncoder(byte[] buffer) : IRangeCoder
{
    private ulong _low;
    private ulong _range = ulong.MaxValue;
    private int _length;

    public readonly bool IsEncoder => true;

    [MethodImpl(Jit.Inline)]
    public bool Code(ref AdaptiveBit model, bool bit)
    {
        uint probability = model.Probability;
        Narrow(bit ? 0 : probability, bit ? probability : RangeScale.Total);
        model.Learn(bit);
        return bit;
    }

    [MethodImpl(Jit.Inline)]
    public int Code(in SampleDistribution distribution, int sample)
    {
        Narrow(distribution.Cumulative(sample), distribution.Cumulative(sample + 1));
        return sample;
    }

    /// <summary>Ends the stream, and returns its length, which is more than the buffer's if it did not fit.</summary>
    public int Finish()
    {
        // The decoder reads zeros past the end, so round up to a number whose low word is zero. The range is wide enough.
        Advance(uint.MaxValue);
        Shift();
        return _length;
    }

    [MethodImpl(Jit.Inline)]
    private void Narrow(uint start, uint end)
    {
        ulong step = _range >> RangeScale.TotalBits;
        Advance(step * start);
        _range = step * (end - start);
        if (_range <= uint.MaxValue)
        {
            Shift();
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Advance(ulong amount)
    {
        _low += amount;
        if (_low < amount && _length <= buffer.Length)
        {
            int carryAt = _length - 1;
            while (++buffer[carryAt] == 0)
            {
                carryAt--;
            }
        }
    }

    private void Shift()
    {
        if (_length + sizeof(uint) <= buffer.Length)
        {
            BinaryPrimitives.WriteUInt32BigEndian(buffer.AsSpan(_length), (uint)(_low >> 32));
        }

        _length += sizeof(uint);
        _low <<= 32;
        _range <<= 32;
    }
}
