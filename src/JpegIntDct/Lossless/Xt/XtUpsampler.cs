using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Brings a subsampled component of the base to full size exactly as the reference program does: linear interpolation, down and then
/// across, with the edge samples repeated. That program works in 8×8 blocks of output, which shows in the rounding and in one irregularity.
/// </summary>
internal sealed class XtUpsampler(Frame frame, FrameComponent component)
{
    /// <summary>By the factor, then by the output sample's place within its source sample.</summary>
    private static readonly Tap[][] Taps =
    [
        [],
        [default],
        [new(-1, 2, 4, 2, 4), new(1, 2, 2, 4, 2)],
        [new(-1, 2, 4, 2, 4), default, new(1, 2, 2, 4, 2)],
        [new(-1, 3, 4, 3, 2), new(-1, 1, 3, 4, 1), new(1, 1, 4, 3, 2), new(1, 3, 4, 3, 1)],
    ];

    private readonly int _across = frame.MaxH / component.H, _down = frame.MaxV / component.V;

    /// <summary>Fills the plane of one <see cref="Band"/>.</summary>
    /// <param name="source">A ring of the component's rows of blocks.</param>
    /// <param name="band">Which eight rows to make.</param>
    /// <param name="plane">Gets them.</param>
    public void Fill(ReadOnlySpan<int> source, int band, Span<int> plane)
    {
        for (int y = 0; y < 8; y++)
        {
            (int row, int phase) = Math.DivRem((8 * band) + y, _down);
            Tap tap = Taps[_down][phase];
            FillRow(RowOf(source, row), RowOf(source, row + tap.Side), tap, plane[(8 * y)..]);
        }
    }

    private ReadOnlySpan<int> RowOf(ReadOnlySpan<int> source, int row)
    {
        row = Math.Clamp(row, 0, component.Height - 1);
        return source[((row / 8 % (source.Length / component.RowLength) * component.RowLength) + (8 * (row % 8)))..];
    }

    [MethodImpl(Jit.Kernel)]
    private void FillRow(ReadOnlySpan<int> near, ReadOnlySpan<int> far, Tap down, Span<int> output)
    {
        Tap[] taps = Taps[_across];
        Span<int> columns = stackalloc int[10];
        int across = _across, last = component.Width - 1;
        for (int left = 0; left < frame.Width; left += 8)
        {
            // The columns are those under this block, and one more on each side. Their rounding alternates, from the block's first.
            int first = left / across, at = ((left + 7) / across) - first + 1, phase = (left + 7) % across;
            for (int i = 0; i <= at + 1; i++)
            {
                int place = Band.PlaceOf(Math.Clamp(first + i - 1, 0, last));
                columns[i] = down.Mix(near[place], far[place], (i + (across == 1 ? 1 : 0)) % 2 == 0 ? down.EvenBias : down.OddBias);
            }

            Span<int> block = output.Slice(8 * left, 8);
            for (int x = 7; x >= 0; x--)
            {
                // The irregularity: a block's second sample is mixed with the finished third one, not with its own neighbour.
                Tap tap = taps[phase];
                block[x] = tap.Mix(columns[at], x == 1 && tap.Side > 0 && across < 4 ? block[2] : columns[at + tap.Side], tap.BiasAcross);
                (at, phase) = phase == 0 ? (at - 1, across - 1) : (at, phase - 1);
            }
        }
    }

    /// <summary>How an output sample mixes the source sample that it lies in with a neighbour. Weights and biases are in eighths.</summary>
    /// <param name="Side">−1 for the neighbour before, and 1 for the one after.</param>
    /// <param name="Weight">The neighbour's share.</param>
    /// <param name="EvenBias">What is added before rounding down, when filtering down every second column.</param>
    /// <param name="OddBias">The same for the other columns.</param>
    /// <param name="BiasAcross">The same when filtering along a row.</param>
    private readonly record struct Tap(int Side, int Weight, int EvenBias, int OddBias, int BiasAcross)
    {
        [MethodImpl(Jit.Inline)]
        public int Mix(int own, int neighbour, int bias) => ((8 * own) + (Weight * (neighbour - own)) + bias) >> 3;
    }
}
