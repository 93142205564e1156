using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>AVX2.</summary>
internal readonly unsafe struct Simd256 : ISimd<V256>
{
    public static bool IsSupported => Avx2.IsSupported;

    public static int Bytes => 32;

    [MethodImpl(Jit.Inline)]
    public static V256 Load(void* source) => Vector256.Load((short*)source);

    [MethodImpl(Jit.Inline)]
    public static V256 Splat16(int value) => Vector256.Create((short)value);

    [MethodImpl(Jit.Inline)]
    public static V256 Splat32(int value) => Vector256.Create(value).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 SplatPair(int first, int second) => Vector256.Create((second << 16) | (first & 0xFFFF)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Add16(V256 a, V256 b) => a + b;

    [MethodImpl(Jit.Inline)]
    public static V256 Subtract16(V256 a, V256 b) => a - b;

    [MethodImpl(Jit.Inline)]
    public static V256 Add32(V256 a, V256 b) => (a.AsInt32() + b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Subtract32(V256 a, V256 b) => (a.AsInt32() - b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Splat<TE>(TE value) => Vector256.Create(value).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Add<TE>(V256 a, V256 b) => (a.As<short, TE>() + b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Subtract<TE>(V256 a, V256 b) => (a.As<short, TE>() - b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Multiply<TE>(V256 a, V256 b) => (a.As<short, TE>() * b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Min<TE>(V256 a, V256 b) => Vector256.Min(a.As<short, TE>(), b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Max<TE>(V256 a, V256 b) => Vector256.Max(a.As<short, TE>(), b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater<TE>(V256 a, V256 b) => Vector256.GreaterThanAny(a.As<short, TE>(), b.As<short, TE>());

    [MethodImpl(Jit.Inline)]
    public static V256 Fuse<TE>(V256 a, V256 b, V256 c) => typeof(TE) == typeof(float)
        ? Vector256.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).AsInt16()
        : Vector256.MultiplyAddEstimate(a.AsDouble(), b.AsDouble(), c.AsDouble()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 And(V256 a, V256 b) => a & b;

    [MethodImpl(Jit.Inline)]
    public static V256 Or(V256 a, V256 b) => a | b;

    [MethodImpl(Jit.Inline)]
    public static V256 Xor(V256 a, V256 b) => a ^ b;

    [MethodImpl(Jit.Inline)]
    public static V256 ShiftLeft16(V256 a, int count) => a << count;

    [MethodImpl(Jit.Inline)]
    public static V256 ShiftRight16(V256 a, int count) => a >> count;

    [MethodImpl(Jit.Inline)]
    public static V256 ShiftRight32(V256 a, int count) => (a.AsInt32() >> count).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Abs16(V256 a) => Vector256.Abs(a);

    [MethodImpl(Jit.Inline)]
    public static V256 Multiply16(V256 a, V256 b) => a * b;

    [MethodImpl(Jit.Inline)]
    public static V256 MultiplyHigh(V256 a, V256 b) => Avx2.MultiplyHigh(a.AsUInt16(), b.AsUInt16()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 MultiplyHighSigned(V256 a, V256 b) => Avx2.MultiplyHigh(a, b);

    [MethodImpl(Jit.Inline)]
    public static V256 MultiplyRound(V256 a, V256 b) => Avx2.MultiplyHighRoundScale(a, b);

    [MethodImpl(Jit.Inline)]
    public static V256 MultiplyAdd(V256 a, V256 b) => Avx2.MultiplyAddAdjacent(a, b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 MultiplyAddBytes(V256 a, V256 b) => Avx2.MultiplyAddAdjacent(a.AsByte(), b.AsSByte());

    [MethodImpl(Jit.Inline)]
    public static V256 Pack32(V256 a, V256 b) => Avx2.PackSignedSaturate(a.AsInt32(), b.AsInt32());

    [MethodImpl(Jit.Inline)]
    public static V256 Pack16(V256 a, V256 b) => Avx2.PackUnsignedSaturate(a, b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Shuffle(V256 a, V256 indices) => Avx2.Shuffle(a.AsByte(), indices.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 ZipLow8(V256 a, V256 b) => Avx2.UnpackLow(a.AsByte(), b.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 ZipHigh8(V256 a, V256 b) => Avx2.UnpackHigh(a.AsByte(), b.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 ZipLow16(V256 a, V256 b) => Avx2.UnpackLow(a, b);

    [MethodImpl(Jit.Inline)]
    public static V256 ZipHigh16(V256 a, V256 b) => Avx2.UnpackHigh(a, b);

    [MethodImpl(Jit.Inline)]
    public static V256 ZipLow32(V256 a, V256 b) => Avx2.UnpackLow(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 ZipHigh32(V256 a, V256 b) => Avx2.UnpackHigh(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Evens32(V256 a, V256 b) => Avx.Shuffle(a.AsSingle(), b.AsSingle(), 0b10_00_10_00).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 Odds32(V256 a, V256 b) => Avx.Shuffle(a.AsSingle(), b.AsSingle(), 0b11_01_11_01).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 ZipLow64(V256 a, V256 b) => Avx2.UnpackLow(a.AsInt64(), b.AsInt64()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 ZipHigh64(V256 a, V256 b) => Avx2.UnpackHigh(a.AsInt64(), b.AsInt64()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 SplatLane(Vector128<byte> lane) => Vector256.Create(lane, lane).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 LoadLane(void* source) => Avx2.BroadcastVector128ToVector256((short*)source);

    [MethodImpl(Jit.Inline)]
    public static V256 LoadLanes(void* source, nint step) => Vector256.Create(Simd128.Load(source), Simd128.Load((byte*)source + step));

    [MethodImpl(Jit.Inline)]
    public static V256 LoadWidened(byte* source) => Avx2.ConvertToVector256Int16(source);

    [MethodImpl(Jit.Inline)]
    public static V256 WithSign(V256 a, V256 sign) => Avx2.Sign(a, sign);

    [MethodImpl(Jit.Inline)]
    public static V256 Select(V256 mask, V256 a, V256 b) => Avx2.BlendVariable(b.AsByte(), a.AsByte(), mask.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 GroupHalves(V256 a) => Avx2.Permute4x64(a.AsInt64(), 0b11_01_10_00).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 SpreadHalves(V256 a) => GroupHalves(a);

    [MethodImpl(Jit.Inline)]
    public static void Store(V256 a, void* target) => a.Store((short*)target);

    [MethodImpl(Jit.Inline)]
    public static void StoreLanes(V256 a, void* target, nint step)
    {
        Simd128.Store(a.GetLower(), target);
        Simd128.Store(a.GetUpper(), (byte*)target + step);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreInTurn(V256 a, V256 b, V256 c, byte* target)
    {
        Store(Avx2.Permute2x128(a, b, 0x20), target);
        Store(Avx2.Blend(c.AsInt32(), a.AsInt32(), 0xF0).AsInt16(), target + 32);
        Store(Avx2.Permute2x128(b, c, 0x31), target + 64);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreHalves(V256 a, void* low, void* high)
    {
        a = GroupHalves(a);
        Simd128.Store(a.GetLower(), low);
        Simd128.Store(a.GetUpper(), high);
    }

    [MethodImpl(Jit.Inline)]
    public static V256 ShiftRightUnsigned16(V256 a, int count) => a >>> count;

    [MethodImpl(Jit.Inline)]
    public static V256 Min16(V256 a, V256 b) => Vector256.Min(a.AsUInt16(), b.AsUInt16()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V256 PackSigned16(V256 a, V256 b) => Avx2.PackSignedSaturate(a, b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static ulong ZeroBytes(V256 a) => Vector256.Equals(a.AsByte(), Vector256<byte>.Zero).ExtractMostSignificantBits();
}
