namespace JpegIntDct.Testing;

/// <summary>Rings of full contrast that get finer outwards, to two pixels each at the sides. A poor filter turns them into moiré.</summary>
public static class ZonePlate
{
    public const int Side = 1024;

    /// <summary>In grey, at quality 95.</summary>
    public static byte[] File => field ??= Jpeg.Encode(
        new PixelView([.. Enumerable.Range(0, Side * Side).Select(i => Ring(i % Side, i / Side))], Side, Side, PixelFormat.Gray8),
        new EncodeOptions { Quality = 95 });

    /// <summary>
    /// The RMS distance from grey of a shrunk copy, where the rings are half as fine again as the finest that it can show.
    /// </summary>
    public static double Moire(byte[] pixels, int side) => Math.Sqrt(
        pixels.Where((_, i) => Math.Abs(FromCentre(i % side, side)) > 0.75 * side).Average(value => (value - 128) * (value - 128)));

    private static byte Ring(int x, int y) =>
        (byte)Math.Round(128 + (127 * Math.Cos(Math.PI * (Math.Pow(FromCentre(x, Side), 2) + Math.Pow(FromCentre(y, Side), 2)) / Side)));

    private static double FromCentre(int at, int length) => (at + 0.5 - (length / 2.0)) * Side / length;
}
