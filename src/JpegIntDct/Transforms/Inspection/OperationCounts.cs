using JpegIntDct.Transforms.Aan;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Transforms.Lifting;
using JpegIntDct.Transforms.ShiftAdd;
using JpegIntDct.Transforms.Xt;

namespace JpegIntDct.Transforms.Inspection;

/// <summary>Counts the arithmetic of the built-in transforms.</summary>
internal static class OperationCounts
{
    /// <summary>Runs each form of a built-in transform on numbers that count. Nothing is known of any other.</summary>
    public static OperationCount[] Of(Dct dct) => dct switch
    {
        OrthogonalDct { Integers: var n } =>
        [
            Matrix(), EvenOdd(n), Count("rotation", new RotationForm<Counted>(n, RotationParameters.Of(n), Constant)),
            Count("rotations only", new NetworkForm<Counted>(CellNetworks.RotationsOnly(n), _ => default)), TwoDimensional(n),
        ],
        H264Dct h264 => [Matrix(), EvenOdd(h264.Integers), Count("shifts", default(EvenOddForm<Counted, H264Products<Counted>>))],
        IctDct ict => [Matrix(), EvenOdd(ict.Integers), Count("shifts", default(EvenOddForm<Counted, IctProducts<Counted>>))],
        AccurateDct => [Count("even/odd", default(EvenOddForm<Counted, AccurateProducts>))],
        FastDct or FloatDct => [Count("AAN", default(AanForm<Counted>))],
        ShiftAddDct => [Count("shifts", default(ShiftAddForm<Counted>))],
        ReferenceDct => [Matrix()],
        LiftingDct => [Ladders()],
        XtFixedDct => [Count("even/odd", default(EvenOddForm<Counted, XtProducts>))],
        XtLiftingDct => [LiftingSteps(XtLiftingDct.LiftingSteps)],
        _ => [],
    };

    private static Counted Constant(long value) => default;

    private static OperationCount Matrix() => Count("matrix", new MatrixForm<Counted>(new Counted[64]));

    private static OperationCount EvenOdd(SevenIntegers n) =>
        Count("even/odd", new EvenOddForm<Counted, Products<Counted>>(new(n, Constant)));

    private static OperationCount Count(string name, IForm<Counted> form)
    {
        Operations forward = new(), inverse = new();
        Line<Counted> samples = new([new(forward)], 0), frequencies = new([new(inverse)], 0);
        form.Forward(ref samples);
        form.Inverse(ref frequencies);
        return new(name, forward, inverse);
    }

    private static OperationCount TwoDimensional(SevenIntegers n)
    {
        Operations CountBlock(bool forward)
        {
            var counter = new Operations();
            new TwoDimensionalForm<Counted>(n, _ => default).Apply([.. Enumerable.Repeat(new Counted(counter), 64)], forward);
            return counter;
        }

        return new("two-dimensional", CountBlock(forward: true), CountBlock(forward: false), Samples: 64);
    }

    /// <summary>
    /// Lifting has no rows and columns, so this is a sixteenth of a block's work, from the sizes of its parts. A ladder of n
    /// values has n² − 1 products in 2n − 1 rounded steps, and each of the 21 folds has 11 additions and a shift.
    /// </summary>
    private static OperationCount Ladders()
    {
        int[] sizes = [.. LiftingDct.Quarters.Select(quarter => quarter.Ladder.Size).Where(n => n > 1)];
        int products = sizes.Sum(n => (n * n) - 1), steps = sizes.Sum(n => (2 * n) - 1);
        static int Sixteenth(int count) => (count + 8) / 16;
        var counter = new Operations
        {
            Multiplications = Sixteenth(products),
            Additions = Sixteenth(products + steps + (21 * 11)),
            Shifts = Sixteenth(steps + 21),
        };
        return new("ladders", counter, counter);
    }

    /// <summary>Each step rounds a product, by an addition and a shift, and adds it to another value.</summary>
    private static OperationCount LiftingSteps(int steps)
    {
        var counter = new Operations { Multiplications = steps, Additions = 2 * steps, Shifts = steps };
        return new("lifting steps", counter, counter);
    }

    /// <summary>As the accurate DCT's products, but frequencies 0 and 4 have a weight too, which is a power of two.</summary>
    private readonly struct XtProducts : IProducts<Counted>
    {
        public Counted Flat(Counted x) => x << XtFixedDct.FirstShift;

        public void Even(Counted x, Counted y, out Counted first, out Counted second) =>
            default(AccurateProducts).Even(x, y, out first, out second);

        public void Odd(ref Counted w, ref Counted x, ref Counted y, ref Counted z) =>
            default(AccurateProducts).Odd(ref w, ref x, ref y, ref z);
    }

    /// <summary>
    /// The products as the accurate DCT's kernels make them. Its even weights are not quite a rotation, so they take four.
    /// </summary>
    private readonly struct AccurateProducts : IProducts<Counted>
    {
        public Counted Flat(Counted x) => x;

        public void Even(Counted x, Counted y, out Counted first, out Counted second) => (first, second) =
            ((x * AccurateDct.Weights[8]) + (y * AccurateDct.Weights[9]), (x * AccurateDct.Weights[24]) + (y * AccurateDct.Weights[25]));

        public void Odd(ref Counted w, ref Counted x, ref Counted y, ref Counted z) =>
            default(Products<Counted>).Odd(ref w, ref x, ref y, ref z);
    }
}
