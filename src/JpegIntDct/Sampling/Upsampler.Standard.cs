using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

// Doubles the width of 8-bit samples without vectors.
internal readonly unsafe partial record struct Upsampler
{
    [MethodImpl(Jit.Kernel)]
    private bool TryKernel(byte* near, byte* far, bool isLower, byte* output, int width)
    {
        if (!IsSmooth)
        {
            for (int x = 0; x < width; x++)
            {
                ((ushort*)output)[x] = (ushort)(0x0101 * near[x]);
            }
        }
        else if (Across == 1)
        {
            for (int x = 0, bias = isLower ? 2 : 1; x < width; x++)
            {
                output[x] = (byte)(((3 * near[x]) + far[x] + bias) >> 2);
            }
        }
        else
        {
            int before = (3 * near[-1]) + far[-1], column = (3 * near[0]) + far[0], leftBias = Bias(0), rightBias = Bias(1);
            for (int x = 1; x <= width; x++, output += 2)
            {
                int after = (3 * near[x]) + far[x];
                output[0] = (byte)(((3 * column) + before + leftBias) >> 4);
                output[1] = (byte)(((3 * column) + after + rightBias) >> 4);
                before = column;
                column = after;
            }
        }

        return true;
    }
}
