using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>The best coefficients so far for one choice of tables and sampling, with their decoded samples and each MCU's state.</summary>
internal sealed class Reconstruction
{
    private Reconstruction(Picture picture, EncodeOptions options)
    {
        Frame frame = picture.FrameFor(options);
        (Picture, Options, Grid, Coefficients) = (picture, options, new McuGrid(frame, Dct.Accurate), new JpegCoefficients(frame));
        (Stores, ExplainsInterior, IsPending) = (Coefficients.Stores, new bool[Grid.Count], new bool[Grid.Count]);
        Planes = [.. Stores.Select(store => new byte[store.All.Length])];
        Blocks = new McuBlocks(Grid, Stores);
    }

    public Picture Picture { get; }

    /// <summary>The tables and sampling.</summary>
    public EncodeOptions Options { get; }

    public McuGrid Grid { get; }

    public JpegCoefficients Coefficients { get; }

    public BlockStore[] Stores { get; }

    public McuBlocks Blocks { get; }

    /// <summary>Each component's samples, in whole MCUs.</summary>
    public byte[][] Planes { get; }

    /// <summary>For each MCU, see <see cref="Mismatch.ExplainsInterior"/>.</summary>
    public bool[] ExplainsInterior { get; }

    /// <summary>For each MCU, whether the search should visit it.</summary>
    public bool[] IsPending { get; }

    /// <summary>Runs the decoder backwards once, as stable encoding does. That explains most MCUs, and leaves the others pending.</summary>
    public static unsafe Reconstruction FirstEstimate(Picture picture, EncodeOptions options, CancellationToken cancellation)
    {
        var image = new Reconstruction(picture, options);
        PixelView pixels = picture.View;
        using var pool = new McuWorkerPool(image.Grid, image.Blocks, options.Threads, cancellation);
        fixed (byte* start = picture.Pixels)
        {
            var source = new SourcePixels(
                new PinnedRows(start, pixels.Pixels.Length, pixels.Stride, 0), picture.Channels,
                new ColorConversion(ColorConversion.SpaceOf(pixels.Format), 8, pixels.Format, 8));
            pool.EstimateAll(source, PixelOrigin.Decoded, (_, mcus, differs) =>
                differs.CopyTo(image.IsPending.AsSpan(image.Grid.IndexOf(mcus[0]))));
        }

        image.DecodePlanes();
        return image;
    }

    /// <summary>A copy with other tables, by slot. An MCU whose dequantized values change by that is pending.</summary>
    [MethodImpl(Jit.Kernel)]
    public Reconstruction WithTables(QuantizationTable[] tables)
    {
        var copy = new Reconstruction(Picture, Options with { QuantizationTables = tables });
        IsPending.CopyTo(copy.IsPending, 0);
        foreach (McuComponent component in Grid.Components)
        {
            ReadOnlySpan<ushort> before = component.Table.Values, after = copy.Grid.Components[component.Index].Table.Values;
            BlockStore store = Stores[component.Index];
            Span<short> from = store.All, to = copy.Stores[component.Index].All;
            for (int i = 0; i < from.Length; i++)
            {
                int value = from[i] * before[i & 63];
                to[i] = value == 0 ? default : (short)Math.Clamp(MathF.Round((float)value / after[i & 63]), -1023, 1023);
                if (to[i] * after[i & 63] != value)
                {
                    (int row, int at) = Math.DivRem(i, store.RowLength);
                    copy.IsPending[Grid.IndexOf(new((short)(at / (8 * component.Width)), (short)(row / component.Component.V)))] = true;
                }
            }
        }

        copy.DecodePlanes();
        return copy;
    }

    private void DecodePlanes()
    {
        foreach (McuComponent component in Grid.Components)
        {
            BlockStore store = Stores[component.Index];
            for (int row = 0; row < store.Rows; row++)
            {
                Dct.Accurate.InverseRow(
                    store.Row(row), Planes[component.Index].AsSpan(row * store.RowLength), store.RowLength / 8, component.Table, 8);
            }
        }
    }
}
