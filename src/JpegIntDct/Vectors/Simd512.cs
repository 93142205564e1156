using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>AVX-512, where the runtime finds it worth using.</summary>
internal readonly unsafe struct Simd512 : ISimd<V512>
{
#if PRECOMPILED
    // The code is precompiled for AVX2. A method that asked about AVX-512 would be compiled again on every processor that has it.
    public static bool IsSupported => false;

    public static bool HasBytePermutes => false;
#else
    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    public static bool HasBytePermutes => IsSupported && Avx512Vbmi.IsSupported;
#endif

    public static int Bytes => 64;

    [MethodImpl(Jit.Inline)]
    public static V512 Load(void* source) => Vector512.Load((short*)source);

    [MethodImpl(Jit.Inline)]
    public static V512 Splat16(int value) => Vector512.Create((short)value);

    [MethodImpl(Jit.Inline)]
    public static V512 Splat32(int value) => Vector512.Create(value).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 SplatPair(int first, int second) => Vector512.Create((second << 16) | (first & 0xFFFF)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Add16(V512 a, V512 b) => a + b;

    [MethodImpl(Jit.Inline)]
    public static V512 Subtract16(V512 a, V512 b) => a - b;

    [MethodImpl(Jit.Inline)]
    public static V512 Add32(V512 a, V512 b) => (a.AsInt32() + b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Subtract32(V512 a, V512 b) => (a.AsInt32() - b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Splat<TE>(TE value) => Vector512.Create(value).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Add<TE>(V512 a, V512 b) => (a.As<short, TE>() + b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Subtract<TE>(V512 a, V512 b) => (a.As<short, TE>() - b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Multiply<TE>(V512 a, V512 b) => (a.As<short, TE>() * b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Min<TE>(V512 a, V512 b) => Vector512.Min(a.As<short, TE>(), b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Max<TE>(V512 a, V512 b) => Vector512.Max(a.As<short, TE>(), b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater<TE>(V512 a, V512 b) => Vector512.GreaterThanAny(a.As<short, TE>(), b.As<short, TE>());

    [MethodImpl(Jit.Inline)]
    public static V512 Fuse<TE>(V512 a, V512 b, V512 c) => typeof(TE) == typeof(float)
        ? Vector512.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).AsInt16()
        : Vector512.MultiplyAddEstimate(a.AsDouble(), b.AsDouble(), c.AsDouble()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 And(V512 a, V512 b) => a & b;

    [MethodImpl(Jit.Inline)]
    public static V512 Or(V512 a, V512 b) => a | b;

    [MethodImpl(Jit.Inline)]
    public static V512 Xor(V512 a, V512 b) => a ^ b;

    [MethodImpl(Jit.Inline)]
    public static V512 ShiftLeft16(V512 a, int count) => a << count;

    [MethodImpl(Jit.Inline)]
    public static V512 ShiftRight16(V512 a, int count) => a >> count;

    [MethodImpl(Jit.Inline)]
    public static V512 ShiftRight32(V512 a, int count) => (a.AsInt32() >> count).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Abs16(V512 a) => Vector512.Abs(a);

    [MethodImpl(Jit.Inline)]
    public static V512 Multiply16(V512 a, V512 b) => a * b;

    [MethodImpl(Jit.Inline)]
    public static V512 MultiplyHigh(V512 a, V512 b) => Avx512BW.MultiplyHigh(a.AsUInt16(), b.AsUInt16()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 MultiplyHighSigned(V512 a, V512 b) => Avx512BW.MultiplyHigh(a, b);

    [MethodImpl(Jit.Inline)]
    public static V512 MultiplyRound(V512 a, V512 b) => Avx512BW.MultiplyHighRoundScale(a, b);

    [MethodImpl(Jit.Inline)]
    public static V512 MultiplyAdd(V512 a, V512 b) => Avx512BW.MultiplyAddAdjacent(a, b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 MultiplyAddBytes(V512 a, V512 b) => Avx512BW.MultiplyAddAdjacent(a.AsByte(), b.AsSByte());

    [MethodImpl(Jit.Inline)]
    public static V512 Pack32(V512 a, V512 b) => Avx512BW.PackSignedSaturate(a.AsInt32(), b.AsInt32());

    [MethodImpl(Jit.Inline)]
    public static V512 Pack16(V512 a, V512 b) => Avx512BW.PackUnsignedSaturate(a, b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Shuffle(V512 a, V512 indices) => Avx512BW.Shuffle(a.AsByte(), indices.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 ZipLow8(V512 a, V512 b) => Avx512BW.UnpackLow(a.AsByte(), b.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 ZipHigh8(V512 a, V512 b) => Avx512BW.UnpackHigh(a.AsByte(), b.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 ZipLow16(V512 a, V512 b) => Avx512BW.UnpackLow(a, b);

    [MethodImpl(Jit.Inline)]
    public static V512 ZipHigh16(V512 a, V512 b) => Avx512BW.UnpackHigh(a, b);

    [MethodImpl(Jit.Inline)]
    public static V512 ZipLow32(V512 a, V512 b) => Avx512BW.UnpackLow(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 ZipHigh32(V512 a, V512 b) => Avx512BW.UnpackHigh(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Evens32(V512 a, V512 b) => Avx512F.Shuffle(a.AsSingle(), b.AsSingle(), 0b10_00_10_00).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 Odds32(V512 a, V512 b) => Avx512F.Shuffle(a.AsSingle(), b.AsSingle(), 0b11_01_11_01).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 ZipLow64(V512 a, V512 b) => Avx512BW.UnpackLow(a.AsInt64(), b.AsInt64()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 ZipHigh64(V512 a, V512 b) => Avx512BW.UnpackHigh(a.AsInt64(), b.AsInt64()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 SplatLane(Vector128<byte> lane)
    {
        // Vector512.Create would build it from three inserts, each time round a loop.
        Vector512<long> low = lane.AsInt64().ToVector256Unsafe().ToVector512Unsafe();
        return Avx512F.Shuffle4x128(low, low, 0).AsInt16();
    }

    [MethodImpl(Jit.Inline)]
    public static V512 LoadLane(void* source) => Avx512F.BroadcastVector128ToVector512((int*)source).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 LoadLanes(void* source, nint step) =>
        Simd256.LoadLanes(source, step).ToVector512Unsafe().WithUpper(Simd256.LoadLanes((byte*)source + (2 * step), step));

    [MethodImpl(Jit.Inline)]
    public static V512 LoadWidened(byte* source) => Avx512BW.ConvertToVector512Int16(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static V512 WithSign(V512 a, V512 sign) => Vector512.ConditionalSelect(Vector512.LessThan(sign, Vector512<short>.Zero), -a, a);

    [MethodImpl(Jit.Inline)]
    public static V512 Select(V512 mask, V512 a, V512 b) => Vector512.ConditionalSelect(mask, a, b);

    [MethodImpl(Jit.Inline)]
    public static V512 GroupHalves(V512 a) => Avx512F.PermuteVar8x64(a.AsInt64(), Vector512.Create(0, 2, 4, 6, 1, 3, 5, 7)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 SpreadHalves(V512 a) => Avx512F.PermuteVar8x64(a.AsInt64(), Vector512.Create(0, 4, 1, 5, 2, 6, 3, 7)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static void Store(V512 a, void* target) => a.Store((short*)target);

    [MethodImpl(Jit.Inline)]
    public static void StoreLanes(V512 a, void* target, nint step)
    {
        Simd128.Store(a.GetLower().GetLower(), target);
        Simd128.Store(Avx512F.ExtractVector128(a, 1), (byte*)target + step);
        Simd128.Store(Avx512F.ExtractVector128(a, 2), (byte*)target + (2 * step));
        Simd128.Store(Avx512F.ExtractVector128(a, 3), (byte*)target + (3 * step));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreInTurn(V512 a, V512 b, V512 c, byte* target)
    {
        StoreLanes(a, target, 48);
        StoreLanes(b, target + 16, 48);
        StoreLanes(c, target + 32, 48);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreHalves(V512 a, void* low, void* high)
    {
        a = GroupHalves(a);
        Simd256.Store(a.GetLower(), low);
        Simd256.Store(a.GetUpper(), high);
    }

    [MethodImpl(Jit.Inline)]
    public static V512 ShiftRightUnsigned16(V512 a, int count) => a >>> count;

    [MethodImpl(Jit.Inline)]
    public static V512 Min16(V512 a, V512 b) => Vector512.Min(a.AsUInt16(), b.AsUInt16()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V512 PackSigned16(V512 a, V512 b) => Avx512BW.PackSignedSaturate(a, b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static ulong ZeroBytes(V512 a) => Vector512.Equals(a.AsByte(), Vector512<byte>.Zero).ExtractMostSignificantBits();
}
