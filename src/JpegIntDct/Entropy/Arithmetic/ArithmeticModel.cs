using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>
/// Turns data units into binary decisions, each with its context, or back.
/// This part is what the DCT and lossless processes share: the contexts, and the coding of a signed number.
/// </summary>
internal abstract unsafe class ArithmeticModel<TCoder>
    where TCoder : struct, IBinaryCoder
{
    /// <summary>
    /// The five classes of a difference (T.81 F.1.4.4.1.2): zero, small of each sign, and from this one, large of each sign.
    /// </summary>
    protected const int FirstLargeClass = 3;

    /// <summary>Contexts in one table's area. The most in use is 245, for AC coefficients.</summary>
    private const int Area = 256;

    /// <summary>From the context of a size, X, to that of its bits, M (Table F.4).</summary>
    private const int SizeToBits = 14;

    private readonly PinnedArray<byte> _contexts = new(2 * Frame.MaxComponents * Area);
    private readonly ArithmeticMember[] _members = new ArithmeticMember[Frame.MaxComponents];

    /// <summary>Whether a decoder has read something impossible since the last restart.</summary>
    public bool HasFailed { get; protected set; }

    protected Frame Frame { get; private set; } = null!;

    protected Scan Scan { get; private set; } = null!;

    protected Span<ArithmeticMember> Members => _members.AsSpan(0, Scan.Count);

    public virtual void Begin(Frame frame, Scan scan, Conditioning conditioning)
    {
        (Frame, Scan) = (frame, scan);
        for (int i = 0; i < scan.Count; i++)
        {
            // Members that name the same slot learn together.
            int dc = 0, ac = 0;
            for (int other = i; other >= 0; other--)
            {
                dc = scan.Members[other].DcSlot == scan.Members[i].DcSlot ? other : dc;
                ac = scan.Members[other].AcSlot == scan.Members[i].AcSlot ? other : ac;
            }

            int bounds = conditioning[isAc: false, scan.Members[i].DcSlot];
            _members[i] = new ArithmeticMember
            {
                Dc = _contexts.Pointer + (2 * dc * Area),
                Ac = _contexts.Pointer + (((2 * ac) + 1) * Area),
                Small = (1 << (bounds & 15)) >> 1,
                Large = 1 << (bounds >> 4),
                LastLow = conditioning[isAc: true, scan.Members[i].AcSlot],
            };
        }
    }

    public virtual void Restart()
    {
        _contexts.Span[..(2 * Scan.Count * Area)].Clear();
        HasFailed = false;
    }

    /// <summary>Codes one MCU. A decoder needs sequential blocks cleared first.</summary>
    public abstract void CodeMcu(ref TCoder coder, McuUnit* units, int mcu);

    /// <summary>Codes a difference (Figures F.4 and F.19), and gives its class.</summary>
    /// <param name="coder">The direction.</param>
    /// <param name="member">Whose bounds to class it by.</param>
    /// <param name="first">Four contexts: whether it is zero, its sign, and for each sign whether it is beyond one.</param>
    /// <param name="sizes">The 29 contexts from X1 on.</param>
    /// <param name="value">The difference to write.</param>
    /// <param name="kind">Gets the class.</param>
    [MethodImpl(Jit.Inline)]
    protected int CodeDifference(ref TCoder coder, in ArithmeticMember member, byte* first, byte* sizes, int value, out int kind)
    {
        if (!coder.Code(ref first[0], value != 0))
        {
            return kind = 0;
        }

        int sign = coder.Code(ref first[1], value < 0) ? 1 : 0;
        int magnitude = CodeMagnitude(ref coder, first + 2 + sign, sizes, sizes + 1, Math.Abs(value));
        kind = magnitude <= member.Small ? 0 : (magnitude > member.Large ? FirstLargeClass : 1) + sign;
        return sign != 0 ? -magnitude : magnitude;
    }

    /// <summary>
    /// Codes 1 to 32768 as its size in unary, and then its bits (Figures F.8 and F.9). It reads no more than 28 contexts from
    /// <paramref name="sizes"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    protected int CodeMagnitude(ref TCoder coder, byte* beyondOne, byte* beyondTwo, byte* sizes, int magnitude)
    {
        int less = magnitude - 1, top = 2;
        if (!coder.Code(ref *beyondOne, less >= 1))
        {
            return 1;
        }

        if (!coder.Code(ref *beyondTwo, less >= 2))
        {
            return 2;
        }

        for (; coder.Code(ref *sizes, less >= 2 * top); sizes++)
        {
            if ((top *= 2) == 0x8000)
            {
                HasFailed = true;
                return 0;
            }
        }

        int coded = top;
        for (int bit = top >> 1; bit != 0; bit >>= 1)
        {
            coded |= coder.Code(ref sizes[SizeToBits], (less & bit) != 0) ? bit : 0;
        }

        return coded + 1;
    }
}

/// <summary>One component of an arithmetic scan.</summary>
internal unsafe struct ArithmeticMember
{
    public byte* Dc;
    public byte* Ac;

    /// <summary>Differences up to this magnitude count as zero.</summary>
    public int Small;

    /// <summary>Differences beyond this magnitude count as large.</summary>
    public int Large;

    /// <summary>Kx: the last position whose sizes have the contexts of the low frequencies.</summary>
    public int LastLow;

    public int Prediction;

    /// <summary>The class of the last DC difference.</summary>
    public int Kind;
}
