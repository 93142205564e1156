using System.Runtime.Intrinsics;

namespace JpegIntDct.Vectors;

/// <summary>
/// The vector operations of one register width, so that a kernel is written once and compiled for each.
/// A vector is a row of 16-byte lanes, and operations stay within a lane unless they say otherwise.
/// Its bits have no type: the number in an operation's name is the size of the elements.
/// </summary>
internal unsafe interface ISimd<TV>
    where TV : struct
{
    static abstract int Bytes { get; }

    static abstract TV Load(void* source);

    /// <summary>Every 16-bit element set to one value.</summary>
    static abstract TV Splat16(int value);

    static abstract TV Splat32(int value);

    /// <summary>Two 16-bit values, repeated: the weights for <see cref="MultiplyAdd"/>.</summary>
    static abstract TV SplatPair(int first, int second);

    static abstract TV Add16(TV a, TV b);

    static abstract TV Subtract16(TV a, TV b);

    static abstract TV Add32(TV a, TV b);

    static abstract TV Subtract32(TV a, TV b);

    /// <summary>Every element set to one value. This and the next six take the element's type in place of a size.</summary>
    static abstract TV Splat<TE>(TE value);

    static abstract TV Add<TE>(TV a, TV b);

    static abstract TV Subtract<TE>(TV a, TV b);

    static abstract TV Multiply<TE>(TV a, TV b);

    static abstract TV Min<TE>(TV a, TV b);

    static abstract TV Max<TE>(TV a, TV b);

    static abstract bool AnyGreater<TE>(TV a, TV b);

    /// <summary>
    /// a·b + c in floats or doubles. It rounds once or twice, as the processor likes, so the result must not depend on that.
    /// </summary>
    static abstract TV Fuse<TE>(TV a, TV b, TV c);

    static abstract TV And(TV a, TV b);

    static abstract TV Or(TV a, TV b);

    static abstract TV Xor(TV a, TV b);

    static abstract TV ShiftLeft16(TV a, int count);

    /// <summary>Shifts keep the sign.</summary>
    static abstract TV ShiftRight16(TV a, int count);

    static abstract TV ShiftRight32(TV a, int count);

    static abstract TV Abs16(TV a);

    /// <summary>The low half of each product.</summary>
    static abstract TV Multiply16(TV a, TV b);

    /// <summary>The high half of each unsigned 16-bit product.</summary>
    static abstract TV MultiplyHigh(TV a, TV b);

    static abstract TV MultiplyHighSigned(TV a, TV b);

    /// <summary>(a·b + 16384) >> 15, where not both are −32768.</summary>
    static abstract TV MultiplyRound(TV a, TV b);

    /// <summary>Multiplies 16-bit elements, and adds each pair of products into 32 bits.</summary>
    static abstract TV MultiplyAdd(TV a, TV b);

    /// <summary>Multiplies unsigned bytes by signed ones, and adds each pair of products. The sums must fit 16 bits.</summary>
    static abstract TV MultiplyAddBytes(TV a, TV b);

    /// <summary>Narrows the 32-bit elements of a, then of b, to 16 bits, saturating.</summary>
    static abstract TV Pack32(TV a, TV b);

    /// <summary>Narrows the 16-bit elements of a, then of b, to bytes, clamping to 0..255.</summary>
    static abstract TV Pack16(TV a, TV b);

    /// <summary>Picks bytes within each lane. An index of 0x80 or more gives zero; others are below 16.</summary>
    static abstract TV Shuffle(TV a, TV indices);

    /// <summary>Interleaves the elements in the low halves of the lanes of a and b.</summary>
    static abstract TV ZipLow8(TV a, TV b);

    static abstract TV ZipHigh8(TV a, TV b);

    static abstract TV ZipLow16(TV a, TV b);

    static abstract TV ZipHigh16(TV a, TV b);

    static abstract TV ZipLow32(TV a, TV b);

    static abstract TV ZipHigh32(TV a, TV b);

    /// <summary>In each lane, the even 32-bit elements of a and then of b.</summary>
    static abstract TV Evens32(TV a, TV b);

    static abstract TV Odds32(TV a, TV b);

    static abstract TV ZipLow64(TV a, TV b);

    static abstract TV ZipHigh64(TV a, TV b);

    /// <summary>One lane, repeated.</summary>
    static abstract TV SplatLane(Vector128<byte> lane);

    /// <summary>Sixteen bytes, repeated in every lane.</summary>
    static abstract TV LoadLane(void* source);

    /// <summary>Loads each lane from <paramref name="step"/> bytes after the one before.</summary>
    static abstract TV LoadLanes(void* source, nint step);

    /// <summary>Loads half a vector of bytes as 16-bit elements.</summary>
    static abstract TV LoadWidened(byte* source);

    /// <summary>Negates a where <paramref name="sign"/> is negative. Where that is zero, a must be zero.</summary>
    static abstract TV WithSign(TV a, TV sign);

    /// <summary>The bytes of a where the mask's are 255, and of b where they are 0.</summary>
    static abstract TV Select(TV mask, TV a, TV b);

    /// <summary>The low halves of all lanes, then the high halves. After a pack, this puts the elements back in order.</summary>
    static abstract TV GroupHalves(TV a);

    /// <summary>The inverse of <see cref="GroupHalves"/>. Before a zip, this keeps the elements in order.</summary>
    static abstract TV SpreadHalves(TV a);

    static abstract void Store(TV a, void* target);

    /// <summary>Stores each lane <paramref name="step"/> bytes after the one before.</summary>
    static abstract void StoreLanes(TV a, void* target, nint step);

    /// <summary>Stores the first lane of each of three vectors, then the second of each, and so on.</summary>
    static abstract void StoreInTurn(TV a, TV b, TV c, byte* target);

    /// <summary>Stores the low halves of the lanes together in one place, and the high halves in another.</summary>
    static abstract void StoreHalves(TV a, void* low, void* high);

    static abstract TV ShiftRightUnsigned16(TV a, int count);

    /// <summary>The smaller of each pair of unsigned elements.</summary>
    static abstract TV Min16(TV a, TV b);

    /// <summary>As <see cref="Pack16"/>, clamping to −128..127.</summary>
    static abstract TV PackSigned16(TV a, TV b);

    /// <summary>A bit for each byte of the whole vector, set where the byte is zero.</summary>
    static abstract ulong ZeroBytes(TV a);
}
