using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>What the Huffman decoders share: each component's tables, and its DC prediction.</summary>
internal abstract unsafe class HuffmanScanDecoder : ScanDecoder
{
    private readonly HuffmanLookup?[] _lookups = new HuffmanLookup?[2 * CodingTables.Slots];

    /// <summary>By the scan's member.</summary>
    protected HuffmanLookup[] Dc { get; } = new HuffmanLookup[Frame.MaxComponents];

    protected HuffmanLookup[] Ac { get; } = new HuffmanLookup[Frame.MaxComponents];

    protected int[] Predictions { get; } = new int[Frame.MaxComponents];

    protected override void LoadTables(CodingTables tables)
    {
        foreach (HuffmanLookup? lookup in _lookups)
        {
            lookup?.MetBadCode = false;
        }

        for (int i = 0; i < Scan.Count; i++)
        {
            if (Scan.UsesDcTables(Frame))
            {
                Dc[i] = Load(tables, isAc: false, Scan.Members[i].DcSlot);
            }

            if (Scan.UsesAcTables)
            {
                Ac[i] = Load(tables, isAc: true, Scan.Members[i].AcSlot);
            }
        }
    }

    protected override void ResetPredictions() => Predictions.AsSpan().Clear();

    [MethodImpl(Jit.Kernel)]
    protected sealed override int Decode(McuUnit* units, int mcu, int end)
    {
        int reached = DecodeCodes(units, mcu, end);
        foreach (HuffmanLookup? lookup in _lookups)
        {
            if (lookup is { MetBadCode: true })
            {
                ReportDamage("The image data holds a code that is not in its Huffman table.");
            }
        }

        return reached;
    }

    /// <inheritdoc cref="ScanDecoder.Decode"/>
    protected abstract int DecodeCodes(McuUnit* units, int mcu, int end);

    private HuffmanLookup Load(CodingTables tables, bool isAc, int slot)
    {
        HuffmanSpec? spec = slot < CodingTables.Slots ? (isAc ? tables.Ac : tables.Dc)[slot] : null;
        if (spec is not { IsDefined: true })
        {
            // Motion JPEG frames leave out the standard tables.
            spec = slot < 2 && !Frame.IsProgressive && !Frame.IsPredictive
                ? (isAc ? StandardHuffman.Ac : StandardHuffman.Dc)[slot]
                : throw Invalid(isAc, slot, "is not defined");
        }

        HuffmanLookup lookup = _lookups[(2 * slot) + (isAc ? 1 : 0)] ??= new HuffmanLookup();

        // Writers of raw and medical files use the reserved code, and fill their tables up with symbols that they never use.
        bool isValid = lookup.TryLoad(spec)
            && (Frame.IsPredictive || (!spec.UsesAllOnes && (isAc || HasOnlySizes(spec))));
        return isValid ? lookup : throw Invalid(isAc, slot, "is not a valid code");
    }

    /// <summary>
    /// A DC symbol is a size of up to 15 bits. A plain loop costs a first decode less compiling than a vectorized search.
    /// </summary>
    private static bool HasOnlySizes(HuffmanSpec spec)
    {
        int all = 0;
        foreach (byte symbol in spec.Symbols)
        {
            all |= symbol;
        }

        return all <= 15;
    }

    private InvalidJpegException Invalid(bool isAc, int slot, string fault) =>
        new($"A scan uses {(isAc ? "AC" : "DC")} Huffman table {slot}, which {fault}.", Bytes.Offset);
}
