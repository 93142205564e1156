using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>Integer least squares: lists integer vectors z with a small zᵀNz − 2gᵀz, for a positive definite matrix N.</summary>
/// <remarks>
/// Factoring N = LDLᵀ turns the cost into a sum of squares, in which each term adds one more unknown. The unknowns are then decided one
/// at a time, and only the cheapest partial solutions go on. This is the K-best decoder; with a width of 1 it is Babai's rounding.
/// </remarks>
internal sealed class BeamSearch
{
    public const int MaxUnknowns = 128, MaxWidth = 512;

    /// <summary>A partial solution that costs this much more than the best is dropped. The cost is a χ² value.</summary>
    private const float MaxExcess = 36;

    private readonly float[] _lower = new float[MaxUnknowns * MaxUnknowns];
    private readonly float[] _pivots = new float[MaxUnknowns];
    private readonly int[] _order = new int[MaxUnknowns];

    /// <summary>A row for each partial solution: the integers decided so far, and the best real values of the rest, given those.</summary>
    private readonly float[] _nodes = new float[MaxWidth * MaxUnknowns];
    private readonly float[] _costs = new float[MaxWidth];

    /// <summary>The three nearest integers for each node: the cost's bits above, and the child's number below, so that they sort.</summary>
    private readonly long[] _children = new long[3 * MaxWidth];
    private readonly long[] _sorted = new long[3 * MaxWidth];
    private readonly int[] _free = new int[MaxWidth];
    private int[] _live = new int[MaxWidth], _next = new int[MaxWidth];
    private int _count;

    /// <summary>N, in rows of <see cref="Stride"/>. Solving destroys it.</summary>
    public float[] Matrix { get; } = new float[MaxUnknowns * MaxUnknowns];

    /// <summary>g. Solving destroys it.</summary>
    public float[] Gradient { get; } = new float[MaxUnknowns];

    public int Stride { get; private set; }

    /// <summary>A solution, by its rank.</summary>
    public ReadOnlySpan<float> this[int rank] => Node(_live[rank]);

    /// <summary>Starts a problem with a matrix of zeros.</summary>
    public void Reset(int unknowns)
    {
        (_count, Stride) = (unknowns, (unknowns + 7) & ~7);
        Matrix.AsSpan(0, unknowns * Stride).Clear();
    }

    /// <summary>Finds up to <paramref name="width"/> solutions, best first, and returns their number.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Solve(int width, ref long work)
    {
        Factor();
        work += _count * _count * (Stride + 40) / 32;
        int live = 1, free = 0, used = 1;
        (_live[0], _costs[0]) = (0, 0);
        for (int level = _count - 1; level >= 0; level--)
        {
            int unknown = _order[level], next = 0;
            long limit = ListChildren(unknown, live, width);
            for (int i = 0; i < live; i++)
            {
                if (_children[3 * i] > limit)
                {
                    _free[free++] = _live[i];
                }
            }

            for (int i = 0; i < live; i++)
            {
                // The nearest integer comes last, since it takes its parent's place.
                for (int choice = 2; choice >= 0; choice--)
                {
                    if (_children[(3 * i) + choice] <= limit)
                    {
                        int node = _next[next++] = choice == 0 ? _live[i] : free > 0 ? _free[--free] : used++;
                        Decide(_live[i], node, unknown, choice);
                        _costs[node] = BitConverter.Int32BitsToSingle((int)(_children[(3 * i) + choice] >> 32));
                    }
                }
            }

            work += (live + next) * (12 + (Stride / 16));
            (_live, _next, live) = (_next, _live, next);
        }

        for (int i = 0; i < live; i++)
        {
            _sorted[i] = Key(_costs[_live[i]], _live[i]);
        }

        _sorted.AsSpan(0, live).Sort();
        for (int i = 0; i < live; i++)
        {
            _live[i] = (int)_sorted[i];
        }

        return live;
    }

    [MethodImpl(Jit.Inline)]
    private static long Key(float cost, int index) => ((long)BitConverter.SingleToInt32Bits(cost) << 32) | (uint)index;

    /// <summary>The integer nearest to a value for a choice of 0, the next nearest for 1, and the third for 2.</summary>
    [MethodImpl(Jit.Inline)]
    private static float Integer(float value, int choice)
    {
        float nearest = MathF.Round(value);
        return choice == 0 ? nearest : nearest + MathF.CopySign(1, choice == 1 ? value - nearest : -(value - nearest));
    }

    /// <summary>The value that would stand at <paramref name="rank"/> if the keys were sorted (Hoare's selection).</summary>
    [MethodImpl(Jit.Kernel)]
    public static long Select(Span<long> keys, int rank)
    {
        while (true)
        {
            (keys[keys.Length / 2], keys[^1]) = (keys[^1], keys[keys.Length / 2]);
            long pivot = keys[^1];
            int below = 0;
            for (int i = 0; i < keys.Length - 1; i++)
            {
                long key = keys[i];
                (keys[i], keys[below]) = (keys[below], key);
                below += key < pivot ? 1 : 0;
            }

            if (below == rank)
            {
                return pivot;
            }

            keys[^1] = keys[below];
            keys = rank < below ? keys[..below] : keys[(below + 1)..];
            rank -= rank < below ? 0 : below + 1;
        }
    }

    [MethodImpl(Jit.Inline)]
    private Span<float> Node(int index) => _nodes.AsSpan(index * Stride, Stride);

    /// <summary>
    /// Eliminates the least determined unknown first. The search goes in the reverse order, so its early decisions are the safest.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void Factor()
    {
        (int count, int stride) = (_count, Stride);
        Span<int> order = _order.AsSpan(0, count);
        Span<float> matrix = Matrix, root = Node(0);
        _lower.AsSpan(0, count * stride).Clear();
        root.Clear();
        for (int i = 0; i < count; i++)
        {
            order[i] = i;
        }

        for (int level = 0; level < count; level++)
        {
            (int least, float diagonal) = (level, float.MaxValue);
            for (int i = level; i < count; i++)
            {
                float value = matrix[order[i] * (stride + 1)];
                (least, diagonal) = value < diagonal ? (i, value) : (least, diagonal);
            }

            (order[level], order[least]) = (order[least], order[level]);
            int pivot = order[level];
            ReadOnlySpan<float> row = matrix.Slice(pivot * stride, stride);

            // Rounding can leave a pivot at or below zero. Its unknown is then all but free, and tells nothing of the others.
            float inverse = diagonal > 1e-3f ? 1 / diagonal : 0;
            (_pivots[pivot], root[pivot]) = (Math.Max(diagonal, 1e-3f), Gradient[pivot] * inverse);
            foreach (int other in order[(level + 1)..])
            {
                float share = _lower[(other * stride) + pivot] = row[other] * inverse;
                if (Math.Abs(share) > 1e-5f)
                {
                    Floats.AddScaled(matrix.Slice(other * stride, stride), row, -share);
                    Gradient[other] -= share * Gradient[pivot];
                }
            }
        }
    }

    /// <summary>Works out the children's costs, and returns the greatest key that survives.</summary>
    [MethodImpl(Jit.Kernel)]
    private long ListChildren(int unknown, int live, int width)
    {
        float pivot = _pivots[unknown];
        long best = long.MaxValue;
        for (int i = 0; i < live; i++)
        {
            float value = _nodes[(_live[i] * Stride) + unknown], cost = _costs[_live[i]], miss = Math.Abs(value - MathF.Round(value));
            best = Math.Min(best, _children[3 * i] = Key(cost + (pivot * miss * miss), 3 * i));
            _children[(3 * i) + 1] = Key(cost + (pivot * Floats.Square(1 - miss)), (3 * i) + 1);
            _children[(3 * i) + 2] = Key(cost + (pivot * Floats.Square(1 + miss)), (3 * i) + 2);
        }

        long limit = Key(BitConverter.Int32BitsToSingle((int)(best >> 32)) + MaxExcess, int.MaxValue);
        int count = 0;
        foreach (long child in _children.AsSpan(0, 3 * live))
        {
            _sorted[count] = child;
            count += child <= limit ? 1 : 0;
        }

        return count > width ? Select(_sorted.AsSpan(0, count), width - 1) : limit;
    }

    [MethodImpl(Jit.Inline)]
    private void Decide(int parent, int child, int unknown, int choice)
    {
        Span<float> node = Node(child);
        if (child != parent)
        {
            Node(parent).CopyTo(node);
        }

        float value = node[unknown] = Integer(node[unknown], choice);
        if (value != 0)
        {
            Floats.AddScaled(node, _lower.AsSpan(unknown * Stride), -value);
        }
    }
}
