using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Editing;

/// <summary>
/// Turns the picture within blocks. Transposing it transposes the coefficients; and since the cosines of T.81 A.3.3 are even or odd
/// about the middle of the block as their frequency is, mirroring it negates the odd frequencies.
/// </summary>
internal sealed class BlockTurn
{
    private static readonly BlockTurn[] All =
        [.. Enumerable.Range(0, 8).Select(i => new BlockTurn(new Turn(i >= 4, (i & 2) != 0, (i & 1) != 0)))];

    private readonly byte[] _from = new byte[64];
    private readonly short[] _signs = new short[64];
    private readonly bool _isCopy;

    private BlockTurn(Turn turn)
    {
        _isCopy = turn == default;
        for (int i = 0; i < 64; i++)
        {
            (int u, int v) = turn.Swap(i % 8, i / 8);
            _from[i] = (byte)((8 * v) + u);
            _signs[i] = (short)((turn.MirrorsX && i % 2 == 1) == (turn.MirrorsY && i / 8 % 2 == 1) ? 1 : -1);
        }
    }

    public static BlockTurn Of(bool transposes, bool mirrorsX, bool mirrorsY) =>
        All[(transposes ? 4 : 0) + (mirrorsX ? 2 : 0) + (mirrorsY ? 1 : 0)];

    /// <summary>The blocks must not overlap.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Apply(ReadOnlySpan<short> source, Span<short> target)
    {
        if (_isCopy)
        {
            source[..64].CopyTo(target);
            return;
        }

        ReadOnlySpan<byte> from = _from.AsSpan(0, 64);
        ReadOnlySpan<short> signs = _signs.AsSpan(0, 64);
        source = source[..64];
        target = target[..64];
        for (int i = 0; i < 64; i++)
        {
            target[i] = (short)(source[from[i] & 63] * signs[i]);
        }
    }

    public QuantizationTable Apply(QuantizationTable table) => new([.. _from.Select(i => table.Values[i])]);
}
