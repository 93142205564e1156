using JpegIntDct.Entropy.Arithmetic;
using JpegIntDct.Entropy.Predictive;
using JpegIntDct.Frames;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Chooses the encoder for a scan, from the idle ones of this thread.</summary>
internal static class ScanEncoders
{
    /// <summary>Enough for the usual progression of four components.</summary>
    private const int MostKept = 24;

    [ThreadStatic]
    private static List<ScanEncoder>? _idle;

    /// <summary>An encoder that has begun the scan. Give it back with <see cref="Keep"/>.</summary>
    public static ScanEncoder Begin(Frame frame, Scan scan, bool optimize)
    {
        ScanEncoder encoder = frame switch
        {
            { IsArithmetic: true } => Take<ArithmeticEncoder>(),
            { IsPredictive: true } => Take<DifferenceEncoder>(),
            { IsProgressive: false, BlockSize: 1 } when !optimize => Take<DcOnlyEncoder>(),
            { IsProgressive: false, HasSmallBlocks: true } => Take<SmallBlockEncoder>(),

            // The standard tables have no codes for the sizes of 12-bit samples.
            { IsProgressive: false } => optimize || frame.Precision > 8 ? Take<FittedSequentialEncoder>() : Take<SequentialEncoder>(),
            _ when scan.Start == 0 => Take<ProgressiveDcEncoder>(),
            _ when scan.PreviousLowBit == 0 => Take<ProgressiveAcEncoder>(),
            _ => Take<RefinementEncoder>(),
        };
        encoder.Begin(frame, scan);
        return encoder;
    }

    public static void Keep(ScanEncoder encoder)
    {
        encoder.Release();
        List<ScanEncoder> idle = _idle ??= [];
        if (idle.Count == MostKept)
        {
            idle.RemoveAt(0);
        }

        idle.Add(encoder);
    }

    /// <summary>An idle encoder of one kind, which has not begun a scan.</summary>
    public static ScanEncoder Take<T>()
        where T : ScanEncoder, new()
    {
        List<ScanEncoder> idle = _idle ??= [];
        for (int i = idle.Count - 1; i >= 0; i--)
        {
            if (idle[i] is T found)
            {
                idle.RemoveAt(i);
                return found;
            }
        }

        return new T();
    }
}
