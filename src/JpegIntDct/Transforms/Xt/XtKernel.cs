using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;
using static JpegIntDct.Transforms.Xt.XtFixedDct;
using static JpegIntDct.Transforms.Xt.XtLiftingDct;

namespace JpegIntDct.Transforms.Xt;

/// <summary>
/// The vector forms of <see cref="XtFixedDct.Define"/> and <see cref="XtLiftingDct.Define"/>. Each lane has its own block.
/// </summary>
internal static unsafe class XtKernel
{
    /// <summary>The values in the blocks that the widest vectors take at once.</summary>
    public const int GroupLength = 4 * 64;

    private const int BlockBytes = 64 * sizeof(int);

    /// <summary>An 8-point transform down each element of eight vectors.</summary>
    private interface IPass
    {
        static abstract bool IsForward { get; }

        static abstract void Apply<TV, TS>(ref Line<TV> x, bool isFirst)
            where TV : struct
            where TS : struct, ISimd<TV>;
    }

    public static bool TryRunFixed(Span<int> blocks, bool forward) =>
        forward ? TryRun<FixedForward>(blocks) : TryRun<FixedInverse>(blocks);

    public static bool TryRunLifting(Span<int> blocks, bool forward) =>
        forward ? TryRun<LiftingForward>(blocks) : TryRun<LiftingInverse>(blocks);

    private static bool TryRun<TPass>(Span<int> blocks)
        where TPass : struct, IPass
    {
        fixed (int* first = blocks)
        {
            return Simd.TryRun(new Kernel<TPass>((byte*)first, blocks.Length / 64));
        }
    }

    private readonly struct Kernel<TPass>(byte* blocks, int count) : IKernel
        where TPass : struct, IPass
    {
        [MethodImpl(Jit.Kernel)]
        [SkipLocalsInit]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            // The work area has 16 vectors: the left halves of the blocks' 8 rows, then the right halves.
            byte* room = stackalloc byte[17 * Simd.Margin], spare = stackalloc byte[GroupLength * sizeof(int)];
            byte* work = BlockLanes<TV, TS>.Align(room);
            for (int done = 0, lanes = TS.Bytes / 16; done < count; done += lanes)
            {
                // A last group with too few blocks is transformed in a copy.
                byte* place = blocks + ((nint)done * BlockBytes), group = count - done < lanes ? spare : place;
                uint copied = group == spare ? (uint)(count - done) * BlockBytes : 0;
                if (copied > 0)
                {
                    Unsafe.CopyBlock(spare, place, copied);
                }

                for (int i = 0; i < 16; i++)
                {
                    TS.Store(TS.LoadLanes(group + (32 * (i & 7)) + (16 * (i >> 3)), BlockBytes), work + (i * TS.Bytes));
                }

                TransformGroup<TV, TS>(work);
                for (int i = 0; i < 16; i++)
                {
                    TS.StoreLanes(TS.Load(work + (i * TS.Bytes)), group + (32 * (i & 7)) + (16 * (i >> 3)), BlockBytes);
                }

                if (copied > 0)
                {
                    Unsafe.CopyBlock(place, spare, copied);
                }
            }
        }

        /// <summary>A pass works on columns, so rows need a transposition before and after.</summary>
        [MethodImpl(Jit.Kernel)]
        private static void TransformGroup<TV, TS>(byte* work)
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            for (int pass = 0; pass < 2; pass++)
            {
                if (!TPass.IsForward)
                {
                    Words<TV, TS>.Transpose(work);
                }

                for (byte* half = work; half < work + (16 * TS.Bytes); half += 8 * TS.Bytes)
                {
                    BlockLanes<TV, TS>.Load(half, out Line<TV> x);
                    TPass.Apply<TV, TS>(ref x, isFirst: pass == 0);
                    BlockLanes<TV, TS>.Store(ref x, half);
                }

                if (TPass.IsForward)
                {
                    Words<TV, TS>.Transpose(work);
                }
            }
        }
    }

    private readonly struct FixedForward : IPass
    {
        public static bool IsForward => true;

        [MethodImpl(Jit.Inline)]
        public static void Apply<TV, TS>(ref Line<TV> x, bool isFirst)
            where TV : struct
            where TS : struct, ISimd<TV> => Words<TV, TS>.MultiplyByWeights(ref x, isFirst ? FirstShift : SecondShift);
    }

    private readonly struct FixedInverse : IPass
    {
        public static bool IsForward => false;

        [MethodImpl(Jit.Inline)]
        public static void Apply<TV, TS>(ref Line<TV> x, bool isFirst)
            where TV : struct
            where TS : struct, ISimd<TV> => Words<TV, TS>.MultiplyByTranspose(ref x, isFirst ? FirstShift : SecondShift);
    }

    private readonly struct LiftingForward : IPass
    {
        public static bool IsForward => true;

        [MethodImpl(Jit.Inline)]
        public static void Apply<TV, TS>(ref Line<TV> x, bool isFirst)
            where TV : struct
            where TS : struct, ISimd<TV> => Words<TV, TS>.RotateAll(ref x);
    }

    private readonly struct LiftingInverse : IPass
    {
        public static bool IsForward => false;

        [MethodImpl(Jit.Inline)]
        public static void Apply<TV, TS>(ref Line<TV> x, bool isFirst)
            where TV : struct
            where TS : struct, ISimd<TV> => Words<TV, TS>.UnrotateAll(ref x);
    }

    /// <summary>The arithmetic, on 32-bit elements.</summary>
    private static class Words<TV, TS>
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        /// <summary>Transposes each 4×4 quarter of the work area, and exchanges the two that are off the diagonal.</summary>
        [MethodImpl(Jit.Kernel)]
        public static void Transpose(byte* work)
        {
            BlockLanes<TV, TS>.Load(work, out Line<TV> left);
            BlockLanes<TV, TS>.Load(work + (8 * TS.Bytes), out Line<TV> right);
            StoreTransposed(left.X0, left.X1, left.X2, left.X3, work);
            StoreTransposed(right.X0, right.X1, right.X2, right.X3, work + (4 * TS.Bytes));
            StoreTransposed(left.X4, left.X5, left.X6, left.X7, work + (8 * TS.Bytes));
            StoreTransposed(right.X4, right.X5, right.X6, right.X7, work + (12 * TS.Bytes));
        }

        [MethodImpl(Jit.Inline)]
        public static void MultiplyByWeights(ref Line<TV> x, int shift)
        {
            Butterfly(ref x.X0, ref x.X7);
            Butterfly(ref x.X1, ref x.X6);
            Butterfly(ref x.X2, ref x.X5);
            Butterfly(ref x.X3, ref x.X4);
            Butterfly(ref x.X0, ref x.X3);
            Butterfly(ref x.X1, ref x.X2);
            Butterfly(ref x.X0, ref x.X1);
            Odd(ref x.X7, ref x.X6, ref x.X5, ref x.X4);
            (x.X0, x.X4, x.X2, x.X6, x.X1, x.X3, x.X7) = (
                Times(x.X0, W4), Times(x.X1, W4), Sum(x.X3, W2, x.X2, W6), Sum(x.X3, W6, x.X2, -W2), x.X7, x.X6, x.X4);
            Round(ref x, shift);
        }

        [MethodImpl(Jit.Inline)]
        public static void MultiplyByTranspose(ref Line<TV> x, int shift)
        {
            Odd(ref x.X1, ref x.X3, ref x.X5, ref x.X7);
            (x.X0, x.X1, x.X3, x.X2, x.X7, x.X6, x.X4) = (
                Times(x.X0, W4), Times(x.X4, W4), Sum(x.X2, W2, x.X6, W6), Sum(x.X2, W6, x.X6, -W2), x.X1, x.X3, x.X7);
            Butterfly(ref x.X0, ref x.X1);
            Butterfly(ref x.X0, ref x.X3);
            Butterfly(ref x.X1, ref x.X2);
            Butterfly(ref x.X0, ref x.X7);
            Butterfly(ref x.X1, ref x.X6);
            Butterfly(ref x.X2, ref x.X5);
            Butterfly(ref x.X3, ref x.X4);
            Round(ref x, shift);
        }

        [MethodImpl(Jit.Inline)]
        public static void RotateAll(ref Line<TV> x)
        {
            Reflect(ref x.X0, ref x.X7, Tan4, Sin4);
            Reflect(ref x.X1, ref x.X6, Tan4, Sin4);
            Reflect(ref x.X2, ref x.X5, Tan4, Sin4);
            Reflect(ref x.X3, ref x.X4, Tan4, Sin4);
            Reflect(ref x.X0, ref x.X3, Tan4, Sin4);
            Reflect(ref x.X1, ref x.X2, Tan4, Sin4);
            Rotate(ref x.X7, ref x.X4, Tan1, Sin1);
            Rotate(ref x.X6, ref x.X5, Tan3, Sin3);
            Reflect(ref x.X3, ref x.X2, Tan2, Sin2);
            Reflect(ref x.X7, ref x.X6, Tan4, Sin4);
            Reflect(ref x.X5, ref x.X4, Tan4, Sin4);
            Reflect(ref x.X0, ref x.X1, Tan4, Sin4);
            Reflect(ref x.X6, ref x.X5, Tan4, Sin4);
            (x.X1, x.X2, x.X3, x.X4, x.X5, x.X6, x.X7) = (x.X7, x.X3, x.X5, x.X1, x.X6, x.X2, x.X4);
        }

        [MethodImpl(Jit.Inline)]
        public static void UnrotateAll(ref Line<TV> x)
        {
            (x.X7, x.X3, x.X5, x.X1, x.X6, x.X2, x.X4) = (x.X1, x.X2, x.X3, x.X4, x.X5, x.X6, x.X7);
            Unreflect(ref x.X6, ref x.X5, Tan4, Sin4);
            Unreflect(ref x.X0, ref x.X1, Tan4, Sin4);
            Unreflect(ref x.X5, ref x.X4, Tan4, Sin4);
            Unreflect(ref x.X7, ref x.X6, Tan4, Sin4);
            Unreflect(ref x.X3, ref x.X2, Tan2, Sin2);
            Unrotate(ref x.X6, ref x.X5, Tan3, Sin3);
            Unrotate(ref x.X7, ref x.X4, Tan1, Sin1);
            Unreflect(ref x.X1, ref x.X2, Tan4, Sin4);
            Unreflect(ref x.X0, ref x.X3, Tan4, Sin4);
            Unreflect(ref x.X3, ref x.X4, Tan4, Sin4);
            Unreflect(ref x.X2, ref x.X5, Tan4, Sin4);
            Unreflect(ref x.X1, ref x.X6, Tan4, Sin4);
            Unreflect(ref x.X0, ref x.X7, Tan4, Sin4);
        }

        [MethodImpl(Jit.Inline)]
        private static void StoreTransposed(TV a, TV b, TV c, TV d, byte* target)
        {
            Lanes<TV, TS>.Transpose32(ref a, ref b, ref c, ref d);
            BlockLanes<TV, TS>.StoreTwo(a, b, target);
            BlockLanes<TV, TS>.StoreTwo(c, d, target + (2 * TS.Bytes));
        }

        [MethodImpl(Jit.Inline)]
        private static void Butterfly(ref TV a, ref TV b) => (a, b) = (TS.Add32(a, b), TS.Subtract32(a, b));

        [MethodImpl(Jit.Inline)]
        private static TV Times(TV a, int weight) => TS.Multiply<int>(a, TS.Splat32(weight));

        [MethodImpl(Jit.Inline)]
        private static TV Sum(TV a, int first, TV b, int second) => TS.Add32(Times(a, first), Times(b, second));

        /// <summary>The matrix of the odd frequencies, which is its own transpose.</summary>
        [MethodImpl(Jit.Inline)]
        private static void Odd(ref TV a, ref TV b, ref TV c, ref TV d) => (a, b, c, d) = (
            TS.Add32(Sum(a, W1, b, W3), Sum(c, W5, d, W7)),
            TS.Subtract32(Sum(a, W3, b, -W7), Sum(c, W1, d, W5)),
            TS.Add32(Sum(a, W5, b, -W1), Sum(c, W7, d, W3)),
            TS.Add32(Sum(a, W7, b, -W5), Sum(c, W3, d, -W1)));

        [MethodImpl(Jit.Inline)]
        private static TV Round(TV a, int shift) => TS.ShiftRight32(TS.Add32(a, TS.Splat32(1 << (shift - 1))), shift);

        [MethodImpl(Jit.Inline)]
        private static void Round(ref Line<TV> x, int shift)
        {
            (x.X0, x.X1, x.X2, x.X3) = (Round(x.X0, shift), Round(x.X1, shift), Round(x.X2, shift), Round(x.X3, shift));
            (x.X4, x.X5, x.X6, x.X7) = (Round(x.X4, shift), Round(x.X5, shift), Round(x.X6, shift), Round(x.X7, shift));
        }

        [MethodImpl(Jit.Inline)]
        private static TV Product(TV a, int weight) =>
            TS.ShiftRight32(TS.Add32(Times(a, weight), TS.Splat32(1 << (WeightBits - 1))), WeightBits);

        [MethodImpl(Jit.Inline)]
        private static void Rotate(ref TV a, ref TV b, int tan, int sin)
        {
            a = TS.Add32(a, Product(b, tan));
            b = TS.Subtract32(b, Product(a, sin));
            a = TS.Add32(a, Product(b, tan));
        }

        [MethodImpl(Jit.Inline)]
        private static void Unrotate(ref TV a, ref TV b, int tan, int sin)
        {
            a = TS.Subtract32(a, Product(b, tan));
            b = TS.Add32(b, Product(a, sin));
            a = TS.Subtract32(a, Product(b, tan));
        }

        [MethodImpl(Jit.Inline)]
        private static void Reflect(ref TV a, ref TV b, int tan, int sin)
        {
            Rotate(ref a, ref b, tan, sin);
            b = TS.Subtract32(default, b);
        }

        [MethodImpl(Jit.Inline)]
        private static void Unreflect(ref TV a, ref TV b, int tan, int sin)
        {
            b = TS.Subtract32(default, b);
            Unrotate(ref a, ref b, tan, sin);
        }
    }
}
