using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

// Halves the width of 8-bit samples without vectors.
internal readonly unsafe partial record struct Downsampler
{
    /// <summary>A single row counts twice.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool TryKernel(SampleRows ring, int y, Span<byte> output, int width)
    {
        if (IsSmoothing || Across != 2 || Down > 2)
        {
            return false;
        }

        int evenBias = Down - 1, change = 2 - evenBias;
        fixed (byte* upper = ring.Row(InRing(y))[..(2 * width)], lower = ring.Row(InRing(y + Down - 1))[..(2 * width)],
            to = output[..width])
        {
            byte* a = upper, b = lower;
            for (int x = 0; x < width; x++, a += 2, b += 2)
            {
                to[x] = (byte)((a[0] + a[1] + b[0] + b[1] + evenBias + ((x & 1) * change)) >> 2);
            }
        }

        return true;
    }
}
