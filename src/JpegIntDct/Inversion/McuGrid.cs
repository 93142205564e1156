using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>An MCU's column and row.</summary>
internal readonly record struct Mcu(short X, short Y);

/// <summary>A frame seen as a grid of MCUs, with the way that the default decoder takes each component to full size.</summary>
internal sealed class McuGrid
{
    /// <summary>A batch is a row of MCUs this many pixels long, so that its buffers stay in the cache.</summary>
    private const int BatchWidth = 384;

    private readonly int _wholeColumns, _wholeRows;

    public McuGrid(Frame frame, Dct dct)
    {
        var decoding = new OutputLayout();
        decoding.Set(frame, new DecodeOptions { Limits = JpegLimits.None }, dct, 0);
        (Frame, Dct, Width, Height, Capacity) = (frame, dct, 8 * frame.MaxH, 8 * frame.MaxV, BatchWidth / (8 * frame.MaxH));
        Components = [.. frame.Components.ToArray()
            .Select(component => new McuComponent(component, decoding.Components[component.Index].Upsampler, dct))];
        (_wholeColumns, _wholeRows) = (frame.Width / Width, frame.Height / Height);
        IsInterpolated = Components.Any(part => part.IsInterpolated);
        Border = (Components.Max(part => part.Border.X), Components.Max(part => part.Border.Y));
    }

    public Frame Frame { get; }

    public Dct Dct { get; }

    /// <summary>Pixels across an MCU.</summary>
    public int Width { get; }

    public int Height { get; }

    /// <summary>MCUs in a batch.</summary>
    public int Capacity { get; }

    public McuComponent[] Components { get; }

    /// <summary>Whether any component is interpolated.</summary>
    public bool IsInterpolated { get; }

    /// <summary>The widest <see cref="McuComponent.Border"/>.</summary>
    public (int X, int Y) Border { get; }

    /// <summary>Luma, which is estimated last because it needs the chroma; empty if the frame has no chroma.</summary>
    public ReadOnlySpan<McuComponent> Luma => Components.AsSpan(0, IsYCbCr ? 1 : 0);

    public ReadOnlySpan<McuComponent> NonLuma => Components.AsSpan(Luma.Length);

    /// <summary>
    /// Whether stability is promised with these settings. With others the search gives up early, before it degrades an MCU much.
    /// </summary>
    public bool PromisesStability =>
        McuComponent.IsBuiltIn(Dct) && !Components.Any(part => part.IsInterpolated && part.Table.Values.Contains((ushort)1));

    public int Count => Frame.McusPerRow * Frame.McuRows;

    public bool IsYCbCr => Frame.ColorSpace is JpegColorSpace.YCbCr or JpegColorSpace.Ycck;

    public bool IsWide => Frame.BytesPerSample == 2;

    [MethodImpl(Jit.Inline)]
    public int IndexOf(Mcu mcu) => (mcu.Y * Frame.McusPerRow) + mcu.X;

    /// <summary>The inverse of <see cref="IndexOf"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public Mcu At(int index) => new((short)(index % Frame.McusPerRow), (short)(index / Frame.McusPerRow));

    /// <summary>Lists the MCUs from the one at <paramref name="first"/> on, row by row.</summary>
    [MethodImpl(Jit.Kernel)]
    public void List(int first, Span<Mcu> mcus)
    {
        (int y, int x) = Math.DivRem(first, Frame.McusPerRow);
        for (int i = 0, columns = Frame.McusPerRow; i < mcus.Length; i++)
        {
            mcus[i] = new Mcu((short)x, (short)y);
            (x, y) = x + 1 < columns ? (x + 1, y) : (0, y + 1);
        }
    }

    /// <summary>An MCU and the neighbours that share interpolated pixels with it.</summary>
    [MethodImpl(Jit.Kernel)]
    public ReadOnlySpan<Mcu> Around(Mcu mcu, Span<Mcu> roomForNine)
    {
        int count = 0;
        for (int y = Math.Max(mcu.Y - Border.Y, 0); y <= Math.Min(mcu.Y + Border.Y, Frame.McuRows - 1); y++)
        {
            for (int x = Math.Max(mcu.X - Border.X, 0); x <= Math.Min(mcu.X + Border.X, Frame.McusPerRow - 1); x++)
            {
                roomForNine[count++] = new Mcu((short)x, (short)y);
            }
        }

        return roomForNine[..count];
    }

    /// <summary>The pixels of an MCU that lie in the image, across and down.</summary>
    [MethodImpl(Jit.Inline)]
    public (int Width, int Height) Visible(Mcu mcu) =>
        (Math.Min(Width, Frame.Width - (mcu.X * Width)), Math.Min(Height, Frame.Height - (mcu.Y * Height)));

    [MethodImpl(Jit.Inline)]
    public bool IsPartial(Mcu mcu) => mcu.X >= _wholeColumns || mcu.Y >= _wholeRows;

    /// <summary>
    /// Whether only one column or row of an MCU is visible. All its pixels then depend on its neighbour, and its interpolated components
    /// are stable only where they equal the neighbour's.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool ShowsOnlyBorder(Mcu mcu) => (mcu.X > 0 && Visible(mcu).Width == Border.X) || (mcu.Y > 0 && Visible(mcu).Height == Border.Y);

    /// <summary>How many MCUs, from the one at <paramref name="first"/> on, lie side by side in the image.</summary>
    [MethodImpl(Jit.Inline)]
    public static int RunAt(ReadOnlySpan<Mcu> mcus, int first)
    {
        int length = 1;
        while (first + length < mcus.Length && mcus[first + length].X == mcus[first].X + length && mcus[first + length].Y == mcus[first].Y)
        {
            length++;
        }

        return length;
    }
}
