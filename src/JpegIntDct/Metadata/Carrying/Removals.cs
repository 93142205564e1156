namespace JpegIntDct.Metadata.Carrying;

/// <summary>What a caller has taken out of some metadata. An edit takes the same out of the pictures that follow the image.</summary>
[Flags]
internal enum Removals
{
    None = 0,
    Exif = 1,
    Xmp = 2,
    Iptc = 4,
    Comments = 8,
    Location = 16,
    Previews = 32,
}
