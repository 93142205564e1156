using System.Numerics;
using JpegIntDct.Transforms.Xt;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Quantizes the base's coefficients, leaning towards zero. A lone ±1 costs the base more bits than it saves the residual,
/// so an AC coefficient is dropped until it is well past half a step.
/// </summary>
internal sealed class DeadZoneQuantizer
{
    private const int ReciprocalBits = 20;

    /// <summary>In hundredths of a step: the least AC magnitude that is kept, and what is added to one before rounding down.</summary>
    private const int Threshold = 69, Bias = 45;

    private readonly int[] _reciprocals = new int[64], _biases = new int[64], _thresholds = new int[64];

    public DeadZoneQuantizer(QuantizationTable table)
    {
        for (int i = 0; i < 64; i++)
        {
            int step = table.Values[i] << XtFixedDct.FractionBits;
            _reciprocals[i] = ((1 << ReciprocalBits) + (step / 2)) / step;
            (_biases[i], _thresholds[i]) = (((i == 0 ? 50 : Bias) << ReciprocalBits) / 100, i == 0 ? 0 : step * Threshold / 100);
        }
    }

    /// <summary>Quantizes blocks of an 8-bit image's coefficients, which have 4 fraction bits, in place.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Apply(Span<int> blocks)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            Define(blocks);
            return;
        }

        Span<Vector<int>> values = PlaneVectors.Of(blocks), reciprocals = PlaneVectors.Of(_reciprocals);
        Span<Vector<int>> biases = PlaneVectors.Of(_biases), thresholds = PlaneVectors.Of(_thresholds);
        for (int i = 0; i < values.Length; i++)
        {
            int at = i & (reciprocals.Length - 1);
            Vector<int> sign = values[i] >> 31, magnitude = Vector.Abs(values[i]);
            Vector<int> steps = ((magnitude * reciprocals[at]) + biases[at]) >> ReciprocalBits;
            values[i] = (Vector.AndNot(steps, Vector.LessThan(magnitude, thresholds[at])) ^ sign) - sign;
        }
    }

    /// <summary>The definition of <see cref="Apply"/>.</summary>
    public void Define(Span<int> blocks)
    {
        for (int i = 0; i < blocks.Length; i++)
        {
            int at = i & 63, magnitude = Math.Abs(blocks[i]);
            int steps = ((magnitude * _reciprocals[at]) + _biases[at]) >> ReciprocalBits;
            blocks[i] = magnitude < _thresholds[at] ? 0 : Math.Sign(blocks[i]) * steps;
        }
    }
}
