using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>A block whose coefficients a <see cref="LinearModel"/> may change.</summary>
internal sealed class FreeBlock
{
    /// <summary>Pixels along the longest window: four blocks and the ring.</summary>
    private const int MaxSide = 34;

    private float[]? _conditions;
    private bool _hasConditions;

    public ComponentWindow Component { get; private set; } = null!;

    public int Index { get; private set; }

    /// <summary>The coefficients that changes are counted from.</summary>
    public short[] Start { get; } = new short[64];

    public float[] Steps { get; } = new float[64];

    /// <summary>The columns of the window that it reaches.</summary>
    public (int Start, int End) X { get; private set; }

    public (int Start, int End) Y { get; private set; }

    /// <summary>For each column of the window, the weights of the eight horizontal frequencies.</summary>
    public float[] Across { get; } = new float[8 * MaxSide];

    public float[] AcrossSquared { get; } = new float[8 * MaxSide];

    public float[] Down { get; } = new float[8 * MaxSide];

    /// <summary>Its part of the normal equations' right side, in quantization steps.</summary>
    public float[] Gradient { get; } = new float[64];

    /// <summary>Its part of their diagonal.</summary>
    public float[] Diagonal { get; } = new float[64];

    /// <summary>The entries off the diagonal that <see cref="AddCondition"/> has made, 64 by 64; empty if there are none.</summary>
    public ReadOnlySpan<float> Conditions => _hasConditions ? _conditions : [];

    /// <summary>Where its unknowns stand among the model's.</summary>
    public (int Start, int End) Unknowns { get; set; }

    /// <summary>The likely square of a dequantized coefficient, from its own present value and those of the adjacent frequencies.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void EstimateEnergies(ReadOnlySpan<short> block, ReadOnlySpan<ushort> steps, Span<float> energies)
    {
        energies.Clear();
        for (int i = 1; i < 64; i++)
        {
            if (block[i] != 0)
            {
                float energy = Floats.Square(block[i] * steps[i]), share = energy / 4;
                energies[i] += energy;
                energies[i - 1] += (i & 7) > 0 ? share : 0;
                energies[(i + 1) & 63] += (i & 7) < 7 ? share : 0;
                energies[(i - 8) & 63] += i >= 8 ? share : 0;
                energies[(i + 8) & 63] += i < 56 ? share : 0;
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Set(ComponentWindow component, int index)
    {
        (Component, Index, _hasConditions) = (component, index, false);
        (int x, int y) = component.CornerOf(index);
        (X, Y) = (component.Columns.Reach(x), component.Rows.Reach(y));
        Weigh(component.Columns, x, X, Across);
        Weigh(component.Rows, y, Y, Down);
        for (int i = 8 * X.Start; i < 8 * X.End; i++)
        {
            AcrossSquared[i] = Across[i] * Across[i];
        }

        component.Block(index).CopyTo(Start);
        for (int i = 0; i < 64; i++)
        {
            Steps[i] = component.Component.Table.Values[i];
        }
    }

    /// <summary>Adds the belief that AC coefficients are near zero, most of all where the block has no energy nearby.</summary>
    /// <param name="floor">The least variance, in squared steps.</param>
    [MethodImpl(Jit.Kernel)]
    public void AddPrior(float floor)
    {
        Span<float> energies = stackalloc float[64];
        EstimateEnergies(Start, Component.Component.Table.Values, energies);
        Diagonal[0] += 0.01f;
        for (int i = 1; i < 64; i++)
        {
            // The floor falls with the frequency, as the spectra of pictures do.
            float precision = 1 / ((floor * 4 / (3 + (i >> 3) + (i & 7))) + (energies[i] / (Steps[i] * Steps[i])));
            (Diagonal[i], Gradient[i]) = (Diagonal[i] + precision, Gradient[i] - (precision * Start[i]));
        }
    }

    /// <summary>Adds the <see cref="PaddingPrior"/>, if the image's edge cuts the block.</summary>
    public void AddPadding()
    {
        (int width, int height) = Component.VisibleOf(Index);
        if (width < 8)
        {
            PaddingPrior.Add(this, width, 1, isAveraged: Component.Component.Upsampler.Across > 1);
        }

        if (height < 8)
        {
            PaddingPrior.Add(this, height, 8, isAveraged: false);
        }
    }

    /// <summary>Adds precision·(weights·k)² to the cost, where k is a row or a column of the coefficients.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddCondition(ReadOnlySpan<float> weights, int first, int stride, float precision)
    {
        if (!_hasConditions)
        {
            Array.Clear(_conditions ??= new float[64 * 64]);
            _hasConditions = true;
        }

        for (int u = 0, i = first; u < 8; u++, i += stride)
        {
            Diagonal[i] += precision * weights[u] * weights[u];
            for (int v = 0, j = first; v < 8; v++, j += stride)
            {
                float entry = precision * (weights[u] * weights[v]);
                _conditions![(64 * i) + j] += entry;
                Gradient[i] -= entry * Start[j];
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Weigh(ComponentWindow.Axis axis, int corner, (int Start, int End) pixels, Span<float> weights)
    {
        ReadOnlySpan<float> cosine = AxisBasis.Cosine;
        for (int i = pixels.Start; i < pixels.End; i++)
        {
            int near = axis.Near[i] - corner, far = axis.Far[i] - corner;
            (float nearShare, float farShare) = ((uint)near < 8 ? 0.75f : 0, (uint)far < 8 ? 0.25f : 0);
            for (int u = 0; u < 8; u++)
            {
                weights[(8 * i) + u] = (nearShare * cosine[(8 * u) + (near & 7)]) + (farShare * cosine[(8 * u) + (far & 7)]);
            }
        }
    }
}
