using System.Numerics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Arithmetic on whole tiles, at either size of sample. A residual is a plane of differences with mid grey for zero.</summary>
internal abstract class TileMath
{
    public static TileMath For(McuGrid grid) => grid.IsWide ? new Of<ushort>(grid) : new Of<byte>(grid);

    /// <summary>Tells for each tile whether any plane has a sample at either end of the range.</summary>
    public abstract void FindClipping(Tiles tiles, Span<bool> isClipped);

    /// <summary>
    /// Tells for each tile whether the bounds leave any sample ambiguous: they differ, or lie at either end of the range.
    /// </summary>
    public abstract void FindAmbiguous(SampleRows low, SampleRows high, Span<bool> isAmbiguous);

    /// <summary>Tells for each tile whether any plane differs, outside a border of 0 or 1 samples.</summary>
    public abstract void FindDifferences(Tiles first, Tiles second, (int X, int Y) border, Span<bool> differs);

    /// <summary>Replaces each sample that was made by its residual: how far it must move to lie between the bounds.</summary>
    public abstract void Subtract(SampleRows low, SampleRows high, SampleRows made, int count);

    /// <summary>Zeroes a residual in the first and last column of each tile, or row, or both.</summary>
    public abstract void ClearBorder(SampleRows residual, int count, (int X, int Y) border);

    /// <summary>Adds to each tile's cost the sizes of its residual, up to a ceiling for each column.</summary>
    public abstract void Measure(SampleRows residual, Span<int> costs);

    public abstract void Complement(SampleRows plane);

    /// <summary>Every loop runs over into the rows' margins, to the end of its last vector.</summary>
    private sealed class Of<T>(McuGrid grid) : TileMath
        where T : unmanaged
    {
        /// <summary>A result for each column of the batch.</summary>
        private readonly T[] _columns = new T[(grid.Capacity * grid.Width) + Simd.Margin];
        private readonly Vector<T> _white = new(Sample<T>.From((1 << grid.Frame.Precision) - 1));
        private readonly Vector<T> _grey = new(Sample<T>.From(1 << (grid.Frame.Precision - 1)));

        [MethodImpl(Jit.Kernel)]
        public override void FindClipping(Tiles tiles, Span<bool> isClipped)
        {
            Span<Vector<T>> found = Columns(isClipped.Length);
            for (int c = 0; c < tiles.Count; c++)
            {
                (int step, Vector<T> white) = (StepOf(tiles[c]), _white);
                ReadOnlySpan<Vector<T>> plane = All(tiles[c]);
                for (int k = 0; k < found.Length; k++)
                {
                    // Two rows at a time halve the dependency chain. A tile has an even number of rows.
                    Vector<T> least = white, greatest = default;
                    for (int at = k; at < plane.Length; at += 2 * step)
                    {
                        Vector<T> upper = plane[at], lower = plane[at + step];
                        (least, greatest) = (Vector.Min(least, Vector.Min(upper, lower)), Vector.Max(greatest, Vector.Max(upper, lower)));
                    }

                    found[k] |= Vector.Equals(least, default) | Vector.Equals(greatest, white);
                }
            }

            AnyInTile(isClipped);
        }

        [MethodImpl(Jit.Kernel)]
        public override void FindAmbiguous(SampleRows low, SampleRows high, Span<bool> isAmbiguous)
        {
            Span<Vector<T>> found = Columns(isAmbiguous.Length), lows = All(low), highs = All(high);
            (int step, Vector<T> white) = (StepOf(low), _white);
            for (int k = 0; k < found.Length; k++)
            {
                Vector<T> bits = default;
                for (int at = k; at < lows.Length; at += step)
                {
                    bits |= (lows[at] ^ highs[at]) | Vector.Equals(lows[at], default) | Vector.Equals(lows[at], white);
                }

                found[k] = bits;
            }

            AnyInTile(isAmbiguous);
        }

        [MethodImpl(Jit.Kernel)]
        public override void FindDifferences(Tiles first, Tiles second, (int X, int Y) border, Span<bool> differs)
        {
            Span<Vector<T>> found = Columns(differs.Length);
            for (int c = 0, step = StepOf(first[0]); c < first.Count; c++)
            {
                ReadOnlySpan<Vector<T>> a = All(first[c]), b = All(second[c]);
                for (int k = 0; k < found.Length; k++)
                {
                    Vector<T> bits = found[k];
                    for (int at = k + (border.Y * step), end = a.Length - (border.Y * step); at < end; at += step)
                    {
                        bits |= a[at] ^ b[at];
                    }

                    found[k] = bits;
                }
            }

            SetSides(differs.Length * border.X, default);
            AnyInTile(differs);
        }

        [MethodImpl(Jit.Kernel)]
        public override void Subtract(SampleRows low, SampleRows high, SampleRows made, int count)
        {
            Span<Vector<T>> lows = All(low), highs = All(high), plane = All(made);
            Vector<T> grey = _grey, limit = _white - _grey;
            for (int row = 0, step = StepOf(made), length = LengthOf(count); row < plane.Length; row += step)
            {
                for (int at = row; at < row + length; at++)
                {
                    Vector<T> value = plane[at];
                    plane[at] = grey + Vector.Min(Vector.SubtractSaturate(lows[at], value), limit) - Vector.Min(
                        Vector.SubtractSaturate(value, highs[at]), limit);
                }
            }
        }

        [MethodImpl(Jit.Kernel)]
        public override void ClearBorder(SampleRows residual, int count, (int X, int Y) border)
        {
            Span<Vector<T>> plane = All(residual), sides = Columns(count);
            SetSides(count * border.X, Sample<T>.From(-1));
            Vector<T> grey = _grey;
            for (int y = 0, step = StepOf(residual); y < grid.Height && border != default; y++)
            {
                Vector<T> row = y < border.Y || y >= grid.Height - border.Y ? Vector<T>.AllBitsSet : default;
                for (int k = 0, at = y * step; k < sides.Length; k++, at++)
                {
                    plane[at] = Vector.ConditionalSelect(sides[k] | row, grey, plane[at]);
                }
            }
        }

        [MethodImpl(Jit.Kernel)]
        public override void Measure(SampleRows residual, Span<int> costs)
        {
            Span<Vector<T>> sums = Columns(costs.Length), plane = All(residual);
            (int step, Vector<T> grey) = (StepOf(residual), _grey);
            for (int k = 0; k < sums.Length; k++)
            {
                Vector<T> sum = default;
                for (int at = k; at < plane.Length; at += step)
                {
                    sum = Vector.AddSaturate(sum, Vector.Max(plane[at], grey) - Vector.Min(plane[at], grey));
                }

                sums[k] = sum;
            }

            for (int i = 0; i < costs.Length; i++)
            {
                // Most estimates are exact, which a test of eight bytes at a time shows quickly.
                ReadOnlySpan<T> columns = _columns.AsSpan(i * grid.Width, grid.Width);
                if (!IsZero(columns))
                {
                    int cost = costs[i];
                    foreach (T sum in columns)
                    {
                        cost += Sample<T>.ToInt(sum);
                    }

                    costs[i] = cost;
                }
            }
        }

        [MethodImpl(Jit.Kernel)]
        public override void Complement(SampleRows plane)
        {
            foreach (ref Vector<T> samples in All(plane))
            {
                samples = _white - samples;
            }
        }

        [MethodImpl(Jit.Inline)]
        private static int StepOf(SampleRows plane) => plane.Stride / Vector<byte>.Count;

        [MethodImpl(Jit.Inline)]
        private static Span<Vector<T>> All(SampleRows plane) => MemoryMarshal.Cast<byte, Vector<T>>(plane.From(0));

        [MethodImpl(Jit.Inline)]
        private static bool IsZero(ReadOnlySpan<T> columns)
        {
            ulong bits = 0;
            foreach (ulong word in MemoryMarshal.Cast<T, ulong>(columns))
            {
                bits |= word;
            }

            return bits == 0;
        }

        [MethodImpl(Jit.Inline)]
        private int LengthOf(int tiles) => ((tiles * grid.Width) + Vector<T>.Count - 1) / Vector<T>.Count;

        [MethodImpl(Jit.Inline)]
        private Span<Vector<T>> Columns(int tiles)
        {
            Span<Vector<T>> columns = MemoryMarshal.Cast<T, Vector<T>>(_columns.AsSpan())[..LengthOf(tiles)];
            columns.Clear();
            return columns;
        }

        /// <summary>Sets the results for the first and last columns of some tiles.</summary>
        [MethodImpl(Jit.Inline)]
        private void SetSides(int tiles, T value)
        {
            for (int i = 0; i < tiles; i++)
            {
                _columns[i * grid.Width] = _columns[((i + 1) * grid.Width) - 1] = value;
            }
        }

        [MethodImpl(Jit.Inline)]
        private void AnyInTile(Span<bool> results)
        {
            for (int i = 0, width = grid.Width; i < results.Length; i++)
            {
                results[i] = !IsZero(_columns.AsSpan(i * width, width));
            }
        }
    }
}
