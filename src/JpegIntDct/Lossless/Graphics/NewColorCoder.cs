using System.Numerics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Graphics;

/// <summary>Codes a pixel of a graphic that matched no candidate, as a prediction error for each channel.</summary>
internal sealed class NewColorCoder(SampleLayout layout, Levels colors, Levels? alpha)
{
    private const int Contexts = 6;
    private const int Remembered = 256;

    private readonly ushort[] _ranksOfBase = colors.RanksOfBase(layout.White);
    private readonly byte[] _baseOfRanks = colors.BaseOfRanks(layout.White);
    private readonly AdaptiveBit[] _numbers = new AdaptiveBit[layout.Channels * Contexts * AdaptiveNumber.Size];
    private readonly AdaptiveBit[] _sameModels = new AdaptiveBit[4];

    // The last new pixel for each value of the first channel. Anti-aliased text has few colours,
    // so the first channel usually determines the others.
    private readonly ulong[] _byFirst = new ulong[Remembered];
    private int _sameHistory;

    [MethodImpl(Jit.Kernel)]
    public ulong Code<TCoder>(ref TCoder coder, ulong pixel, ulong left, ulong above, ulong corner, int baseSample)
        where TCoder : struct, IRangeCoder
    {
        // Where the base is far from what the neighbours suggest, there is an edge, and the base is the better guess.
        int planar = Median(Channel(left, 0), Channel(above, 0), Channel(corner, 0));
        int context = ContextOf(_baseOfRanks[planar] - baseSample);
        int expected = context >= 4 ? _ranksOfBase[baseSample] : planar;
        int first = CodeChannel(ref coder, 0, context, Channel(pixel, 0), expected);
        if (layout.Channels == 1)
        {
            return (ulong)first;
        }

        ref ulong remembered = ref _byFirst[first % Remembered];
        if (Channel(remembered, 0) == first)
        {
            bool same = coder.Code(ref _sameModels[_sameHistory], remembered == pixel);
            _sameHistory = ((2 * _sameHistory) + (same ? 1 : 0)) & 3;
            if (same)
            {
                return remembered;
            }
        }

        ulong result = (ulong)first;
        for (int c = 1, error = first - planar; c < layout.Channels; c++)
        {
            expected = c < 3
                ? first + Median(
                    Channel(left, c) - Channel(left, 0), Channel(above, c) - Channel(above, 0), Channel(corner, c) - Channel(corner, 0))
                : Median(Channel(left, c), Channel(above, c), Channel(corner, c));
            expected = Math.Clamp(expected, 0, MaxOf(c));
            int value = CodeChannel(ref coder, c, ContextOf(error), Channel(pixel, c), expected);
            result |= (ulong)value << (16 * c);
            error = value - expected;
        }

        return remembered = result;
    }

    private static int Channel(ulong pixel, int channel) => (ushort)(pixel >> (16 * channel));

    private static int ContextOf(int difference) => Math.Min(BitOperations.Log2((uint)Math.Abs(difference) + 1), Contexts - 1);

    /// <summary>The median edge detector of JPEG-LS: planar prediction, clamped between the left and upper neighbours.</summary>
    private static int Median(int left, int above, int corner) =>
        Math.Clamp(left + above - corner, Math.Min(left, above), Math.Max(left, above));

    private int MaxOf(int channel) => channel < layout.Colors ? colors.Max : alpha!.Max;

    private int CodeChannel<TCoder>(ref TCoder coder, int channel, int context, int value, int expected)
        where TCoder : struct, IRangeCoder
    {
        Span<AdaptiveBit> models = _numbers.AsSpan(((channel * Contexts) + context) * AdaptiveNumber.Size, AdaptiveNumber.Size);
        return Math.Clamp(expected + AdaptiveNumber.CodeSigned(ref coder, models, value - expected), 0, MaxOf(channel));
    }
}
