using JpegIntDct.Frames;
using JpegIntDct.Inversion;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>
/// A Gaussian model of some blocks' coefficients, which lists likely values for them. The caller describes each pixel by a precision
/// matrix W over the components, and a residual r. With J the linear part of the decoder, the normal equations are JᵀWJ·z = JᵀWr.
/// </summary>
/// <remarks>The unknowns z are changes to the present coefficients. J is separable, so each product is two passes along the axes.</remarks>
internal sealed class LinearModel
{
    private readonly McuWindow _window;
    private readonly BeamSearch _beam = new();

    /// <summary>For each pair of components, the entry of W at each pixel. See <see cref="Precision"/>.</summary>
    private readonly float[][] _precisions;
    private readonly float[][] _pulls;
    private readonly FreeBlock[] _blocks = [.. Enumerable.Range(0, Frame.MaxUnitsInMcu).Select(_ => new FreeBlock())];

    /// <summary>The coefficients that may change, as 64 times the free block's number plus the frequency.</summary>
    private readonly int[] _unknowns = new int[BeamSearch.MaxUnknowns];
    private readonly long[] _ranking = new long[64 * Frame.MaxUnitsInMcu];
    private int _blockCount, _unknownCount;

    public LinearModel(McuWindow window)
    {
        _window = window;
        _precisions = [.. Enumerable.Range(0, 6).Select(_ => new float[window.Given.Length])];
        _pulls = [.. Enumerable.Range(0, 3).Select(_ => new float[window.Given.Length])];
    }

    /// <summary>W's entry for two components, the lesser first, at each pixel.</summary>
    public float[] Precision(int first, int second) => _precisions[(second * (second + 1) / 2) + first];

    /// <summary>A component's entry of Wr at each pixel.</summary>
    public float[] Pull(int component) => _pulls[component];

    public void Clear() => _blockCount = 0;

    /// <summary>Lets a block's coefficients change. Add blocks in the order of their components.</summary>
    public void Add(ComponentWindow component, int block) => _blocks[_blockCount++].Set(component, block);

    /// <summary>Lists candidates for the blocks, likeliest first, and returns their number.</summary>
    /// <param name="attempt">How widely to search.</param>
    /// <param name="isWhite">Whether there is one full-size block, with one precision throughout. JᵀWJ is then diagonal.</param>
    /// <param name="work">Is raised by the work done.</param>
    [MethodImpl(Jit.Kernel)]
    public int Propose(Attempt attempt, bool isWhite, ref long work)
    {
        for (int b = 0; b < _blockCount; b++)
        {
            Project(_blocks[b]);
            _blocks[b].AddPrior(attempt.PriorFloor);
            if (attempt.AssumesPadding)
            {
                _blocks[b].AddPadding();
            }

            work += 1500 + (8 * (_blocks[b].X.End - _blocks[b].X.Start) * (_blocks[b].Y.End - _blocks[b].Y.Start));
        }

        ChooseUnknowns(attempt.Unknowns(_blockCount, isWhite));
        _beam.Reset(_unknownCount);
        for (int a = 0; a < _blockCount && !isWhite; a++)
        {
            for (int b = a; b < _blockCount; b++)
            {
                Couple(_blocks[a], _blocks[b], ref work);
            }
        }

        for (int i = 0; i < _unknownCount; i++)
        {
            (FreeBlock block, int frequency) = (_blocks[_unknowns[i] >> 6], _unknowns[i] & 63);
            for (int j = block.Unknowns.Start; j < block.Unknowns.End && !block.Conditions.IsEmpty; j++)
            {
                _beam.Matrix[(i * _beam.Stride) + j] += block.Conditions[(64 * frequency) + (_unknowns[j] & 63)];
            }

            (_beam.Matrix[i * (_beam.Stride + 1)], _beam.Gradient[i]) = (block.Diagonal[frequency], block.Gradient[frequency]);
        }

        return _beam.Solve(attempt.BeamWidth, ref work);
    }

    /// <summary>Puts a candidate into the window, and decodes the blocks that it changes.</summary>
    /// <returns>A bit for each component that has changed.</returns>
    [MethodImpl(Jit.Kernel)]
    public int Apply(int rank)
    {
        ReadOnlySpan<float> changes = _beam[rank];
        Span<short> values = stackalloc short[64];
        int changed = 0;
        foreach (FreeBlock block in _blocks.AsSpan(0, _blockCount))
        {
            block.Start.CopyTo(values);
            for (int i = block.Unknowns.Start; i < block.Unknowns.End; i++)
            {
                // T.81 F.1.2 allows coefficients of 11 bits. DC values one step short of that keep their differences within 12.
                ref short value = ref values[_unknowns[i] & 63];
                value = (short)Math.Clamp(value + (int)changes[i], (_unknowns[i] & 63) == 0 ? -1024 : -1023, 1023);
            }

            if (McuBlocks.Overwrite(block.Component.Block(block.Index), values))
            {
                block.Component.Decode(block.Index);
                changed |= 1 << block.Component.Component.Index;
            }
        }

        return changed;
    }

    /// <summary>Finds a block's part of JᵀWr, and of the diagonal of JᵀWJ.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Project(FreeBlock block)
    {
        int c = block.Component.Component.Index;
        ReadOnlySpan<float> precisions = Precision(c, c), pulls = _pulls[c];
        Span<float> pull = stackalloc float[8], precision = stackalloc float[8], gradient = block.Gradient, diagonal = block.Diagonal;
        gradient.Clear();
        diagonal.Clear();
        for (int y = block.Y.Start; y < block.Y.End; y++)
        {
            pull.Clear();
            precision.Clear();
            for (int x = block.X.Start, at = (y * _window.Stride) + x; x < block.X.End; x++, at++)
            {
                Floats.AddScaled(pull, block.Across.AsSpan(8 * x), pulls[at]);
                Floats.AddScaled(precision, block.AcrossSquared.AsSpan(8 * x), precisions[at]);
            }

            for (int v = 0; v < 8; v++)
            {
                Floats.AddScaled(gradient.Slice(8 * v, 8), pull, block.Down[(8 * y) + v]);
                Floats.AddScaled(diagonal.Slice(8 * v, 8), precision, Floats.Square(block.Down[(8 * y) + v]));
            }
        }

        for (int i = 0; i < 64; i++)
        {
            (gradient[i], diagonal[i]) = (gradient[i] * block.Steps[i], diagonal[i] * block.Steps[i] * block.Steps[i]);
        }
    }

    /// <summary>Keeps the coefficients that cost least to move by a step. The others are taken to be right.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ChooseUnknowns(int most)
    {
        Span<long> ranking = _ranking.AsSpan(0, 64 * _blockCount);
        for (int i = 0; i < ranking.Length; i++)
        {
            FreeBlock block = _blocks[i >> 6];
            float cost = Math.Max(block.Diagonal[i & 63] - (4 * Math.Abs(block.Gradient[i & 63])), 0);
            ranking[i] = ((long)BitConverter.SingleToInt32Bits(cost) << 32) | (uint)i;
        }

        _unknownCount = Math.Min(most, ranking.Length);
        Span<long> copy = stackalloc long[ranking.Length];
        ranking.CopyTo(copy);
        long limit = BeamSearch.Select(copy, _unknownCount - 1);
        for (int b = 0, count = 0; b < _blockCount; b++)
        {
            int start = count;
            foreach (long key in ranking.Slice(64 * b, 64))
            {
                if (key <= limit)
                {
                    _unknowns[count++] = (int)key;
                }
            }

            _blocks[b].Unknowns = (start, count);
        }
    }

    /// <summary>Fills in the entries of JᵀWJ that join two blocks' unknowns.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Couple(FreeBlock a, FreeBlock b, ref long work)
    {
        (int left, int right) = (Math.Max(a.X.Start, b.X.Start), Math.Min(a.X.End, b.X.End));
        (int top, int bottom) = (Math.Max(a.Y.Start, b.Y.Start), Math.Min(a.Y.End, b.Y.End));
        if (left >= right || top >= bottom)
        {
            return;
        }

        // First along x, for each row of pixels and each pair of horizontal frequencies.
        ReadOnlySpan<float> precisions = Precision(a.Component.Component.Index, b.Component.Component.Index);
        Span<float> rows = stackalloc float[64 * (bottom - top)], products = stackalloc float[64];
        for (int x = left; x < right; x++)
        {
            products.Clear();
            for (int u = 0; u < 8; u++)
            {
                Floats.AddScaled(products.Slice(8 * u, 8), b.Across.AsSpan(8 * x), a.Across[(8 * x) + u]);
            }

            for (int y = top; y < bottom; y++)
            {
                Floats.AddScaled(rows.Slice(64 * (y - top), 64), products, precisions[(y * _window.Stride) + x]);
            }
        }

        // Then along y, for each pair of vertical frequencies that the unknowns have. They are sorted by it.
        work += (right - left) * (bottom - top + 2) * 6;
        for (int i = a.Unknowns.Start, endI; i < a.Unknowns.End; i = endI)
        {
            endI = EndOfRow(i, a);
            for (int j = a == b ? i : b.Unknowns.Start, endJ; j < b.Unknowns.End; j = endJ)
            {
                endJ = EndOfRow(j, b);
                products.Clear();
                for (int y = top, v = (_unknowns[i] >> 3) & 7, w = (_unknowns[j] >> 3) & 7; y < bottom; y++)
                {
                    Floats.AddScaled(products, rows[(64 * (y - top))..], a.Down[(8 * y) + v] * b.Down[(8 * y) + w]);
                }

                for (int m = i, stride = _beam.Stride; m < endI; m++)
                {
                    for (int n = j, first = _unknowns[m] & 63; n < endJ; n++)
                    {
                        _beam.Matrix[(m * stride) + n] = _beam.Matrix[(n * stride) + m] =
                            products[(8 * (first & 7)) + (_unknowns[n] & 7)] * (a.Steps[first] * b.Steps[_unknowns[n] & 63]);
                    }
                }

                work += (6 * (bottom - top)) + (2 * (endI - i) * (endJ - j));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private int EndOfRow(int first, FreeBlock block)
    {
        int end = first + 1;
        while (end < block.Unknowns.End && _unknowns[end] >> 3 == _unknowns[first] >> 3)
        {
            end++;
        }

        return end;
    }
}
