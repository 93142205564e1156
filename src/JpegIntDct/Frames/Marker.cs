namespace JpegIntDct.Frames;

/// <summary>The second bytes of markers (T.81 Table B.1).</summary>
internal static class Marker
{
    public const byte Tem = 0x01;
    public const byte Sof0 = 0xC0;
    public const byte Dht = 0xC4;
    public const byte Jpg = 0xC8;
    public const byte Dac = 0xCC;
    public const byte Sof15 = 0xCF;
    public const byte Rst0 = 0xD0;
    public const byte Rst7 = 0xD7;
    public const byte Soi = 0xD8;
    public const byte Eoi = 0xD9;
    public const byte Sos = 0xDA;
    public const byte Dqt = 0xDB;
    public const byte Dnl = 0xDC;
    public const byte Dri = 0xDD;
    public const byte Dhp = 0xDE;
    public const byte Exp = 0xDF;
    public const byte JpegLsFrame = 0xF7;
    public const byte JpegLsParameters = 0xF8;

    /// <summary>Stands for the marker that an input which ends early does not have.</summary>
    public const int EndOfInput = 0x100;

    public static bool IsRestart(int marker) => marker is >= Rst0 and <= Rst7;

    /// <summary>libjpeg's recovery, for a marker that stands where restart marker <paramref name="due"/>, 0 to 7, should.</summary>
    public static Resync ResyncAt(int marker, int due) => !IsRestart(marker)
        ? marker < Sof0 ? Resync.Skip : Resync.Leave
        : ((marker - Rst0 - due) & 7) switch { 1 or 2 => Resync.Leave, 6 or 7 => Resync.Skip, _ => Resync.Accept };
}
