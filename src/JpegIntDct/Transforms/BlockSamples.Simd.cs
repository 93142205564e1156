using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// A vector holds one row of a block.
internal static partial class BlockSamples
{
    /// <summary>The bits in the widest vector that blocks of this many values fill, at so many to a 128-bit lane; 0 for none.</summary>
    public static int WidestVector(int values, int blocksPerLane) => (values / (64 * blocksPerLane)) switch
    {
        >= 4 when Simd512.IsSupported => 512,
        >= 2 when Simd256.IsSupported => 256,
        >= 1 when Simd128.IsSupported => 128,
        _ => 0,
    };

    [MethodImpl(Jit.Kernel)]
    public static unsafe void Gather(ReadOnlySpan<byte> rows, int stride, Span<short> blocks, int precision)
    {
        CheckRows(rows.Length, stride, blocks.Length, precision);
        var centre = Vector128.Create((short)(1 << (precision - 1)));
        fixed (byte* first = rows)
        fixed (short* output = blocks)
        {
            for (nint y = 0; y < 8; y++)
            {
                byte* row = first + (y * stride);
                for (nint b = 0; b < blocks.Length / 64; b++)
                {
                    Vector128<short> samples = precision == 8
                        ? Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ulong>(row + (8 * b))).AsByte()).AsInt16()
                        : Vector128.Load((short*)row + (8 * b));
                    (samples - centre).Store(output + (64 * b) + (8 * y));
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static unsafe void Scatter(ReadOnlySpan<short> blocks, Span<byte> rows, int stride, int precision)
    {
        CheckRows(rows.Length, stride, blocks.Length, precision);
        var centre = Vector128.Create((short)(1 << (precision - 1)));
        Vector128<short> least = -centre, most = centre - Vector128<short>.One;
        fixed (byte* first = rows)
        fixed (short* input = blocks)
        {
            for (nint y = 0; y < 8; y++)
            {
                byte* row = first + (y * stride);
                for (nint b = 0; b < blocks.Length / 64; b++)
                {
                    Vector128<short> samples =
                        Vector128.Min(Vector128.Max(Vector128.Load(input + (64 * b) + (8 * y)), least), most) + centre;
                    if (precision == 8)
                    {
                        Unsafe.WriteUnaligned(row + (8 * b), Vector128.Narrow(samples, samples).AsUInt64().ToScalar());
                    }
                    else
                    {
                        samples.Store((short*)row + (8 * b));
                    }
                }
            }
        }
    }
}
