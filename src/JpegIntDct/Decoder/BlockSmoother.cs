using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>
/// Estimates the lowest frequencies that an incomplete progressive file lacks, from the DC of the 5×5 blocks around each.
/// This is T.81 K.8 with libjpeg-turbo's wider weights.
/// </summary>
internal static class BlockSmoother
{
    /// <summary>DC and the first nine AC coefficients.</summary>
    private const int Positions = 10;
    private const int Side = 5;

    /// <summary>Whether there is something to estimate, and something to estimate it from.</summary>
    public static bool IsUseful(Frame frame, Progression progression)
    {
        bool isIncomplete = false;
        foreach (FrameComponent component in frame is { IsProgressive: true, LastCoefficient: >= Positions } ? frame.Components : [])
        {
            ReadOnlySpan<sbyte> lowBits = progression.LowBits(component.Index);
            for (int k = 0; k < Positions; k++)
            {
                if (lowBits[0] < 0 || component.Table!.Values[ZigZag.Natural[k]] == 0)
                {
                    return false;
                }
            }

            isIncomplete |= lowBits[1..Positions].ContainsAnyExcept((sbyte)0);
        }

        return isIncomplete;
    }

    /// <summary>Smooths a file whose scans have all been decoded, if they leave it incomplete.</summary>
    public static void SmoothIfUseful(CoefficientDecoder decoder, OutputLayout? layout)
    {
        OpenedFile file = decoder.File;
        foreach (FrameComponent component in IsUseful(file.Frame, file.Progression) ? file.Frame.Components : [])
        {
            Smooth(decoder, component, layout?.LeftEdgeOf(component.Index) ?? 0);
        }
    }

    /// <summary>
    /// Changes a component's blocks in place, from column <paramref name="first"/> on: the file's own, or a <paramref name="copy"/> of
    /// them.
    /// </summary>
    public static void Smooth(CoefficientDecoder decoder, FrameComponent component, int first, BlockStore? copy = null)
    {
        OpenedFile file = decoder.File;
        BlockStore store = copy ?? decoder.Stores[component.Index];
        int width = component.WidthInUnits - first, pitch = width + Side - 1, loaded = 0;

        // A ring of rows of DC as the file has it, with their ends repeated; and the five around the current row, in order.
        short[] ring = new short[Side * pitch], window = new short[Side * pitch];
        for (int y = 0; y < component.HeightInUnits; y++)
        {
            for (; loaded <= y + 2 && loaded < store.Rows; loaded++)
            {
                Span<short> blocks = store.Row(loaded)[(64 * first)..];
                for (int x = 0; x < pitch; x++)
                {
                    ring[(loaded % Side * pitch) + x] = blocks[64 * Math.Clamp(x - 2, 0, width - 1)];
                }
            }

            (int top, int bottom) = RowsAround(file.Frame, component, y);
            for (int i = 0; i < Side; i++)
            {
                ring.AsSpan(Math.Clamp(y + i - 2, top, bottom) % Side * pitch, pitch).CopyTo(window.AsSpan(i * pitch));
            }

            // Below where the last scan ran out, the precision is that of the scans before it.
            bool isBehind = y / component.V >= decoder.McuRowsWithData && file.Headers.ScanCount > 1;
            ReadOnlySpan<sbyte> lowBits = isBehind
                ? file.Progression.EarlierLowBits(component.Index)
                : file.Progression.LowBits(component.Index);
            SmoothRow(store.Row(y).Slice(64 * first, 64 * width), window, lowBits, component.Table!.Values);
        }
    }

    /// <summary>
    /// The rows that row <paramref name="y"/> may read. libjpeg-turbo counts as though every MCU row were as tall as the current one,
    /// so a full one can see dummy blocks below, and a short last one can stop short above.
    /// </summary>
    private static (int Top, int Bottom) RowsAround(Frame frame, FrameComponent component, int y)
    {
        int mcuRow = y / component.V, tall = Math.Min(component.V, component.HeightInUnits - (mcuRow * component.V));
        int counted = (mcuRow * tall) + (y % component.V);
        return (y - counted, y + (frame.McuRows * tall) - 1 - counted);
    }

    [MethodImpl(Jit.Kernel)]
    private static void SmoothRow(
        Span<short> blocks, ReadOnlySpan<short> window, ReadOnlySpan<sbyte> lowBits, ReadOnlySpan<ushort> quantizers)
    {
        bool hasOnlyDc = !lowBits[1..Positions].ContainsAnyExcept((sbyte)-1);
        int pitch = window.Length / Side;
        for (int k = hasOnlyDc ? 0 : 1; k < Positions; k++)
        {
            int at = ZigZag.Natural[k], most = k > 0 && lowBits[k] > 0 ? (1 << lowBits[k]) - 1 : int.MaxValue;
            (int Row, int Column, int Weight)[] taps = (hasOnlyDc ? Weights.FromDcAlone : Weights.Ordinary)[k];
            for (int x = 0; (k == 0 || lowBits[k] != 0) && taps.Length > 0 && 64 * x < blocks.Length; x++)
            {
                ref short coefficient = ref blocks[(64 * x) + at];
                if (k == 0 || coefficient == 0)
                {
                    int sum = 0;
                    foreach ((int row, int column, int weight) in taps)
                    {
                        sum += weight * window[(row * pitch) + column + x];
                    }

                    long estimate = Math.Min(
                        (((long)Math.Abs(sum) * quantizers[0]) + (128 * quantizers[at])) / (256 * quantizers[at]), most);
                    coefficient = (short)(sum < 0 ? -estimate : estimate);
                }
            }
        }
    }

    /// <summary>By zigzag position, in 256ths. A class of their own, so that complete files never build them.</summary>
    private static class Weights
    {
        public static readonly (int, int, int)[][] Ordinary = Expand((down, across) => (down, across) switch
        {
            (0, 1) => [0, 0, 0, 0, 0, 0, -7, 50, 0],
            (0, 2) => [0, 0, 0, 0, 0, 0, -1, 13, -24],
            (1, 1) => [0, -1, 0, -1, 10, 0, 0, 0, 0],
            _ => new int[9],
        });

        public static readonly (int, int, int)[][] FromDcAlone = Expand((down, across) => (down, across) switch
        {
            (0, 0) => [-2, -6, -8, -6, 6, 42, -8, 42, 152],
            (0, 1) => [-1, -1, 0, -3, 13, 0, -3, 38, 0],
            (0, 2) => [0, 0, 0, 0, 2, -5, 1, 7, -14],
            (1, 1) => [-1, 0, 0, 0, 9, 0, 0, 0, 0],
            (0, 3) => [0, 0, 0, 0, 1, 0, 0, 2, 0],
            _ => [0, 0, 0, 0, 1, -3, 0, 0, 0],
        });

        /// <summary>
        /// Takes the top left 3×3 weights of each pair of frequencies, the lower first. The rest mirror them,
        /// with the sign changed along an odd frequency; swapping the frequencies transposes them.
        /// </summary>
        private static (int, int, int)[][] Expand(Func<int, int, int[]> corner)
        {
            var taps = new (int, int, int)[Positions][];
            for (int k = 0; k < Positions; k++)
            {
                (int down, int across) = Math.DivRem((int)ZigZag.Natural[k], 8);
                int[] weights = corner(Math.Min(down, across), Math.Max(down, across));
                List<(int, int, int)> some = [];
                for (int i = 0; i < Side * Side; i++)
                {
                    (int row, int column) = Math.DivRem(i, Side);
                    int y = Math.Min(row, 4 - row), x = Math.Min(column, 4 - column),
                        flips = (row > 2 ? down : 0) + (column > 2 ? across : 0);
                    if (weights[down <= across ? (3 * y) + x : (3 * x) + y] is not 0 and int weight)
                    {
                        some.Add((row, column, flips % 2 == 0 ? weight : -weight));
                    }
                }

                taps[k] = [.. some];
            }

            return taps;
        }
    }
}
