namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// Computes the taps of a run of samples before they are coded, and transposes them so that each sample's are contiguous.
/// </summary>
internal sealed partial class TapReader(WorkPlanes planes, Tap[] taps)
{
    /// <summary>The samples in a run.</summary>
    public const int Run = 16;

    private readonly Place[] _places = Array.ConvertAll(
        taps, tap => new Place(Offset(planes, tap.Plus), Offset(planes, tap.Minus), tap.Shift));

    /// <summary>The definition of <see cref="Read"/>.</summary>
    internal void ReadScalar(int x, int y, Span<short> inputs)
    {
        ReadOnlySpan<short> all = planes.All;
        int origin = planes.Index(0, 0, x, y);
        for (int tap = 0; tap < Taps.Count; tap++)
        {
            (int plus, int minus, int shift) = _places[tap];
            for (int i = 0; i < Run; i++)
            {
                inputs[(i * Taps.Count) + tap] = (short)((short)(all[origin + i + plus] - all[origin + i + minus]) >> shift);
            }
        }
    }

    private static int Offset(WorkPlanes planes, TapPoint point) => planes.Offset(point.Plane, point.Slot, point.X, point.Y);

    private readonly record struct Place(int Plus, int Minus, int Shift);
}
