namespace JpegIntDct.Compatibility.Palettes;

/// <summary>
/// Up to 256 colours, and the way from a pixel to one of them. Each sample is looked up in a table for its channel,
/// and the sum of the results is a key that decides the colour.
/// </summary>
internal abstract class Palette(byte[] colors, int channels, ushort[] keys)
{
    public const int MaxColors = 256;

    /// <summary>The colours, laid out as pixels are.</summary>
    public byte[] Colors { get; } = colors;

    public int Channels { get; } = channels;

    public int Count => Colors.Length / Channels;

    /// <summary>256 parts of a key for each channel.</summary>
    public ReadOnlySpan<ushort> Keys => keys;

    /// <summary>The index of the colour for each key; negative where <see cref="Resolve"/> has yet to be asked.</summary>
    public abstract short[] Indices { get; }

    /// <summary>Works out an entry of <see cref="Indices"/>.</summary>
    public virtual int Resolve(int key) => Indices[key];

    public static void CheckCount(int colors, int least)
    {
        if (colors < least || colors > MaxColors)
        {
            throw new ArgumentException($"This palette takes {least} to {MaxColors} colours, not {colors}.");
        }
    }
}
