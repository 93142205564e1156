using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Detection;

/// <summary>
/// Rough sizes in nats, for choosing among hypotheses. A finer table always leaves less error, but pays for it in coefficients.
/// </summary>
internal static class DescriptionLength
{
    [MethodImpl(Jit.Kernel)]
    public static float OfBlock(ReadOnlySpan<short> block, QuantizationTable table)
    {
        float length = Floats.Log(1 + (64f / table.Values[0]));
        foreach (short value in block[1..64])
        {
            length += value == 0 ? 0 : 3 + (2 * Floats.Log(Math.Abs((int)value)));
        }

        return length;
    }

    /// <summary>For a sum of squared errors over so many samples. An error within that of rounding costs next to nothing.</summary>
    public static float OfError(float squares, float samples) => samples / 2 * Floats.Log(1 + (10 * squares / samples));
}
