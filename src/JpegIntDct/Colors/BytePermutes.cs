using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

/// <summary>
/// <see cref="PixelLanes{TV, TS}"/> for three channels, where any byte of two vectors can go anywhere (AVX-512 VBMI).
/// Sixty-four pixels then take six permutes and three whole loads or stores.
/// </summary>
internal static unsafe class BytePermutes
{
    private static readonly PinnedArray<byte> Table = MakeTable();

    /// <summary>What the other methods take, or null without the instructions. Fetch it before a loop.</summary>
    public static byte* Indices => Simd512.HasBytePermutes ? Table.Pointer : null;

    [MethodImpl(Jit.Inline)]
    public static void Store3<TV>(TV a, TV b, TV c, byte* pixels, byte* indices)
        where TV : struct
    {
        Gather(a, b, c, indices).Store(pixels);
        Gather(a, b, c, indices + 128).Store(pixels + 64);
        Gather(a, b, c, indices + 256).Store(pixels + 128);
    }

    [MethodImpl(Jit.Inline)]
    public static void Load3<TV>(byte* pixels, byte* indices, out TV a, out TV b, out TV c)
        where TV : struct
    {
        Vector512<byte> x = Vector512.Load(pixels), y = Vector512.Load(pixels + 64), z = Vector512.Load(pixels + 128);
        a = Unsafe.BitCast<Vector512<byte>, TV>(Gather(x, y, z, indices + 384));
        b = Unsafe.BitCast<Vector512<byte>, TV>(Gather(x, y, z, indices + 512));
        c = Unsafe.BitCast<Vector512<byte>, TV>(Gather(x, y, z, indices + 640));
    }

    /// <summary>Takes each byte from one of three vectors: first from the first two, and then from that result and the third.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector512<byte> Gather<TV>(TV a, TV b, TV c, byte* indices)
        where TV : struct
    {
        Vector512<byte> some = Avx512Vbmi.PermuteVar64x8x2(
            Unsafe.BitCast<TV, Vector512<byte>>(a), Vector512.Load(indices), Unsafe.BitCast<TV, Vector512<byte>>(b));
        return Avx512Vbmi.PermuteVar64x8x2(some, Vector512.Load(indices + 64), Unsafe.BitCast<TV, Vector512<byte>>(c));
    }

    /// <summary>Two vectors of indices for each of six results: three of pixels, and then three of channels.</summary>
    private static PinnedArray<byte> MakeTable()
    {
        var table = new PinnedArray<byte>(6 * 128);
        for (int i = 0; i < 6 * 64; i++)
        {
            int result = i / 64, at = i % 64, source = result < 3 ? (64 * (i % 3)) + (i / 3) : (3 * at) + result - 3;
            table.Span[(128 * result) + at] = (byte)(source % 128);
            table.Span[(128 * result) + 64 + at] = (byte)(source < 128 ? at : source - 64);
        }

        return table;
    }
}
