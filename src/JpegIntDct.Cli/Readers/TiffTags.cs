namespace JpegIntDct.Cli;

/// <summary>The numbers of the TIFF tags that the tool reads by name.</summary>
internal static class TiffTags
{
    public const int SubfileType = 254, Width = 256, Height = 257, BitsPerSample = 258, Compression = 259, Photometric = 262;
    public const int StripOffsets = 273, Orientation = 274, SamplesPerPixel = 277, RowsPerStrip = 278, StripLengths = 279;
    public const int XResolution = 282, YResolution = 283, Planar = 284, ResolutionUnit = 296, ColorMap = 320;
    public const int TileWidth = 322, TileHeight = 323, TileOffsets = 324, TileLengths = 325, SubDirectories = 330, InkSet = 332;
    public const int ExtraSamples = 338, SampleFormat = 339, JpegTables = 347, Xmp = 700, Iptc = 33723, Photoshop = 34377;
    public const int Exif = 34665, Profile = 34675, Gps = 34853, Interoperability = 40965, DngVersion = 50706;
}
