namespace JpegIntDct.Frames;

/// <summary>The scan parameters that each process allows (T.81 Table B.3).</summary>
internal static class ScanRules
{
    /// <summary>A lossless scan restarts only at the start of a row (H.1.1).</summary>
    public static bool AllowRestarts(Frame frame, Scan scan) => !frame.IsPredictive || scan.RestartInterval % scan.McusPerRow == 0;

    public static bool Allow(Frame frame, int components, int start, int end, int previousLowBit, int lowBit) => frame.Process switch
    {
        _ when frame.IsSpatial && (start, end, previousLowBit, lowBit) is (0, 63, 0, 0) => true,
        JpegProcess.Progressive =>
            (start == 0 && !frame.IsSpatial ? end == 0 : start >= 0 && start <= end && end <= frame.LastCoefficient && components == 1) &&
            lowBit is >= 0 and <= 13 && (previousLowBit == 0 || previousLowBit == lowBit + 1),
        JpegProcess.Lossless => start is >= 1 and <= 7 && end == 0 && previousLowBit == 0 && lowBit >= 0 && lowBit < frame.Precision,
        _ => (start, previousLowBit, lowBit) is (0, 0, 0) && end == frame.LastCoefficient,
    };
}
