using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// A description of each block of the source and its surroundings, from which a network predicts the <see cref="Sensitivity"/> maps
/// that the <see cref="PerceptualModel"/> would find, in a small part of the time.
/// </summary>
internal sealed class BlockFeatures
{
    /// <summary>The planes, then two means over the whole image, and the strength.</summary>
    public const int Count = PlaneCount + 3;

    /// <summary>The first planes. A component's mean and its AC energy lie at these, plus its index.</summary>
    private const int Mean = 0, Energy = 3, Low = 6, High = 7, Calmest = 8;

    /// <summary>The planes that depend on other blocks.</summary>
    private const int WideVariance = 9, WideMean = 12, NearVariance = 13, NearCalmest = 14, WideEnergy = 15, PlaneCount = 16;

    private readonly Plane[] _planes;
    private float _meanLuma;
    private float _meanChroma;

    public BlockFeatures(Workspace work, int across, int down, bool isGray)
    {
        _planes = work.Planes(PlaneCount, across, down);
        for (int component = 1; isGray && component < 3; component++)
        {
            _planes[Mean + component].Clear();
            _planes[Energy + component].Clear();
        }
    }

    /// <summary>Blocks in a row.</summary>
    public int Across => _planes[0].Width;

    public int Down => _planes[0].Height;

    /// <summary>
    /// Notes each block's mean and variance, and for luma the variance of its calmest quarter, which is low beside an edge.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void AddSamples(int component, int row, int group, ReadOnlySpan<Floats> samples)
    {
        Floats calmest = float.MaxValue, allSum = 0, allSquares = 0;
        for (int quarter = 0; quarter < 4; quarter++)
        {
            Floats sum = 0, squares = 0;
            for (int y = 0; y < 4; y++)
            {
                ReadOnlySpan<Floats> four = samples.Slice((32 * (quarter >> 1)) + (4 * (quarter & 1)) + (8 * y), 4);
                sum += four[0] + four[1] + (four[2] + four[3]);
                squares += (four[0] * four[0]) + (four[1] * four[1]) + ((four[2] * four[2]) + (four[3] * four[3]));
            }

            calmest = Floats.Min(calmest, squares - (sum * sum * (1f / 16)));
            allSum += sum;
            allSquares += squares;
        }

        Floats mean = _planes[Mean + component].Row(row)[group] = allSum * (1f / 64);
        _planes[Energy + component].Row(row)[group] = (allSquares * (1f / 64)) - (mean * mean);
        if (component == 0)
        {
            _planes[Calmest].Row(row)[group] = calmest * (1f / 16);
        }
    }

    /// <summary>Notes the energy of luma's lowest and highest frequencies.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddLuma(int row, int group, ReadOnlySpan<Floats> coefficients)
    {
        _planes[Low].Row(row)[group] = Variance(coefficients[1..6]);
        _planes[High].Row(row)[group] = Variance(coefficients[20..64]);
    }

    /// <summary>Once every block has been added, looks at their surroundings, and brings each feature to about the range of ±1.</summary>
    public void Finish()
    {
        // The last two planes are filled last, and until then serve as scratch.
        Plane[] scratch = [_planes[NearCalmest], _planes[WideEnergy]];
        for (int component = 2; component >= 0; component--)
        {
            Spread(component, _planes[WideVariance + component], scratch[0], _planes[WideMean], (to, from) => to.Blur(from));
        }

        Spread(0, _planes[NearVariance], scratch[0], scratch[1], Near);
        for (int i = 0; i <= NearVariance; i++)
        {
            Normalize(_planes[i], isMean: i is < Energy or WideMean, i is Mean or WideMean ? 1f / 64 : 1f / 32);
        }

        Near(_planes[NearCalmest], _planes[Calmest]);
        _planes[WideEnergy].Blur(_planes[Energy]);
        (_meanLuma, _meanChroma) = (_planes[Energy].Mean(), (_planes[Energy + 1].Mean() + _planes[Energy + 2].Mean()) / 2);
    }

    /// <summary>Puts a group's features at the start of <paramref name="values"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public unsafe void Load(int row, int group, float strength, Span<Floats> values)
    {
        for (int i = 0; i < PlaneCount; i++)
        {
            // So many planes are more than the processor follows by itself.
            Span<Floats> line = _planes[i].Row(row);
            values[i] = line[group];
            Simd.Prefetch((byte*)Unsafe.AsPointer(ref line[group]), 64, distance: 64 * line.Length);
        }

        (values[PlaneCount], values[PlaneCount + 1], values[PlaneCount + 2]) =
            (_meanLuma, _meanChroma, Math.Clamp(strength / 3, -1.5f, 1.5f));
    }

    [MethodImpl(Jit.Inline)]
    private static Floats Variance(ReadOnlySpan<Floats> coefficients)
    {
        Floats sum = 0;
        foreach (Floats coefficient in coefficients)
        {
            sum += coefficient * coefficient;
        }

        return sum * (1f / 64);
    }

    private static void Near(Plane target, Plane source) => target.Smooth(source, (0.25f, 0.25f));

    [MethodImpl(Jit.Kernel)]
    private static void Normalize(Plane plane, bool isMean, float scale)
    {
        for (int y = 0; y < plane.Height; y++)
        {
            foreach (ref Floats value in plane.Row(y))
            {
                value = isMean ? value * scale : (Powers.Log2(Floats.Max(value, 0) + 0.25f) * 0.25f) - 1;
            }
        }
    }

    /// <summary>The variance of a component's block means within a window, with that of its lowest frequencies for luma.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Spread(int component, Plane variance, Plane squares, Plane mean, Action<Plane, Plane> window)
    {
        for (int y = 0; y < squares.Height; y++)
        {
            Span<Floats> row = squares.Row(y), means = _planes[Mean + component].Row(y), low = _planes[Low].Row(y);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = (means[i] * means[i]) + (variance == _planes[NearVariance] ? low[i] : 0);
            }
        }

        window(variance, squares);
        window(mean, _planes[Mean + component]);
        for (int y = 0; y < squares.Height; y++)
        {
            Span<Floats> row = variance.Row(y), means = mean.Row(y);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] -= means[i] * means[i];
            }
        }
    }
}
