using JpegIntDct.Plumbing;

namespace JpegIntDct;

/// <summary>The quantized DCT coefficients of one component, which can be changed in place.</summary>
public sealed class CoefficientPlane
{
    internal CoefficientPlane(JpegComponent component, QuantizationTable table, int widthInBlocks, int heightInBlocks, BlockStore store)
    {
        Component = component;
        Table = table;
        WidthInBlocks = widthInBlocks;
        HeightInBlocks = heightInBlocks;
        Store = store;
    }

    /// <summary>The component's id and sampling.</summary>
    public JpegComponent Component { get; }

    /// <summary>What the coefficients were divided by.</summary>
    public QuantizationTable Table { get; }

    /// <summary>Blocks in a row, not counting those that only complete an MCU.</summary>
    public int WidthInBlocks { get; }

    /// <summary>Rows of blocks, not counting those that only complete an MCU.</summary>
    public int HeightInBlocks { get; }

    /// <summary>The blocks, with those that only complete an MCU. Writing a file does not read the latter.</summary>
    internal BlockStore Store { get; }

    /// <summary>One row of blocks, 64 coefficients each.</summary>
    public Span<short> Row(int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)HeightInBlocks, nameof(y));
        return Store.Row(y)[..(WidthInBlocks * 64)];
    }

    /// <summary>One block's 64 coefficients in natural order: row by row, DC first.</summary>
    public Span<short> Block(int x, int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)x, (uint)WidthInBlocks, nameof(x));
        return Row(y).Slice(x * 64, 64);
    }
}
