using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

/// <summary>Moves between interleaved pixels and one vector for each channel.</summary>
/// <remarks>
/// Sixteen pixels of three bytes fill three lanes, and at each byte position those lanes hold one sample of each channel.
/// So two selections gather a channel, and one shuffle puts it in order.
/// </remarks>
internal static unsafe class PixelLanes<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    [MethodImpl(Jit.Inline)]
    public static void Load3(byte* pixels, out TV a, out TV b, out TV c, byte* permutes = null)
    {
        Simd.Prefetch(pixels, 3 * TS.Bytes);
        if (typeof(TV) == typeof(V512) && permutes != null)
        {
            BytePermutes.Load3(pixels, permutes, out a, out b, out c);
            return;
        }

        TV x = TS.LoadLanes(pixels, 48), y = TS.LoadLanes(pixels + 16, 48), z = TS.LoadLanes(pixels + 32, 48);
        a = TS.Shuffle(InTurn(x, z, y), TS.SplatLane(Vector128.Create((byte)0, 3, 6, 9, 12, 15, 2, 5, 8, 11, 14, 1, 4, 7, 10, 13)));
        b = TS.Shuffle(InTurn(y, x, z), TS.SplatLane(Vector128.Create((byte)1, 4, 7, 10, 13, 0, 3, 6, 9, 12, 15, 2, 5, 8, 11, 14)));
        c = TS.Shuffle(InTurn(z, y, x), TS.SplatLane(Vector128.Create((byte)2, 5, 8, 11, 14, 1, 4, 7, 10, 13, 0, 3, 6, 9, 12, 15)));
    }

    [MethodImpl(Jit.Inline)]
    public static void Store3(TV a, TV b, TV c, byte* pixels, byte* permutes = null)
    {
        Simd.Prefetch(pixels, 3 * TS.Bytes);
        if (typeof(TV) == typeof(V512) && permutes != null)
        {
            BytePermutes.Store3(a, b, c, pixels, permutes);
            return;
        }

        a = TS.Shuffle(a, TS.SplatLane(Vector128.Create((byte)0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10, 5)));
        b = TS.Shuffle(b, TS.SplatLane(Vector128.Create((byte)5, 0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10)));
        c = TS.Shuffle(c, TS.SplatLane(Vector128.Create((byte)10, 5, 0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15)));
        TS.StoreInTurn(InTurn(a, b, c), InTurn(b, c, a), InTurn(c, a, b), pixels);
    }

    [MethodImpl(Jit.Inline)]
    public static void Load4(byte* pixels, out TV a, out TV b, out TV c, out TV d)
    {
        Simd.Prefetch(pixels, 4 * TS.Bytes);
        TV byChannel = TS.SplatLane(Vector128.Create((byte)0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
        a = TS.Shuffle(TS.LoadLanes(pixels, 64), byChannel);
        b = TS.Shuffle(TS.LoadLanes(pixels + 16, 64), byChannel);
        c = TS.Shuffle(TS.LoadLanes(pixels + 32, 64), byChannel);
        d = TS.Shuffle(TS.LoadLanes(pixels + 48, 64), byChannel);
        Lanes<TV, TS>.Transpose32(ref a, ref b, ref c, ref d);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store4(TV a, TV b, TV c, TV d, byte* pixels)
    {
        Simd.Prefetch(pixels, 4 * TS.Bytes);
        TV lowAB = TS.ZipLow8(a, b), highAB = TS.ZipHigh8(a, b), lowCD = TS.ZipLow8(c, d), highCD = TS.ZipHigh8(c, d);
        TS.StoreLanes(TS.ZipLow16(lowAB, lowCD), pixels, 64);
        TS.StoreLanes(TS.ZipHigh16(lowAB, lowCD), pixels + 16, 64);
        TS.StoreLanes(TS.ZipLow16(highAB, highCD), pixels + 32, 64);
        TS.StoreLanes(TS.ZipHigh16(highAB, highCD), pixels + 48, 64);
    }

    /// <summary>Bytes 0, 3, 6… of each lane from a; 1, 4, 7… from b; and the rest from c.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV InTurn(TV a, TV b, TV c) => TS.Select(
        TS.SplatLane(Vector128.Create(255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255)),
        a,
        TS.Select(TS.SplatLane(Vector128.Create(0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0)), b, c));
}
