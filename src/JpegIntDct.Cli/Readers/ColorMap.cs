namespace JpegIntDct.Cli;

/// <summary>The palette of a file with indices of up to 8 bits. An index that it does not define is black.</summary>
internal sealed class ColorMap
{
    private const int MostColors = 256;

    private readonly byte[] _rgba = new byte[4 * MostColors];

    public ColorMap(ReadOnlySpan<byte> entries, int entryLength, bool isBlueFirst)
    {
        for (int i = 0; i < MostColors; i++)
        {
            ReadOnlySpan<byte> entry = (i + 1) * entryLength <= entries.Length ? entries[(i * entryLength)..] : [0, 0, 0];
            ReadOnlySpan<byte> rgba = [entry[isBlueFirst ? 2 : 0], entry[1], entry[isBlueFirst ? 0 : 2], byte.MaxValue];
            rgba.CopyTo(_rgba.AsSpan(4 * i));
            IsGray &= entry[0] == entry[1] && entry[1] == entry[2];
        }
    }

    public bool IsGray { get; } = true;

    public void MakeTransparent(byte index) => _rgba[(4 * index) + 3] = 0;

    /// <summary>Writes the colour of each index, as RGB or RGBA.</summary>
    public void Expand(ReadOnlySpan<byte> indices, Span<byte> pixels, int channels)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            for (int c = 0; c < channels; c++)
            {
                pixels[(i * channels) + c] = _rgba[(4 * indices[i]) + c];
            }
        }
    }
}
