using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.Cli;

/// <summary>cjpeg's command line, and the options that it stands for.</summary>
internal sealed class CjpegSwitches
{
    private const int Slots = 4;

    private readonly Terminal _terminal;
    private Dct _dct = Dct.Accurate;
    private JpegColorSpace? _colorSpace;
    private List<int>? _qualities;
    private List<int>? _slots;
    private List<(int H, int V)>? _sampling;
    private string? _tablesFile;
    private bool _baseline;
    private int _smoothing;
    private int _predictor;
    private int _pointTransform;

    public CjpegSwitches(SwitchTable table)
    {
        _terminal = table.Terminal;
        Common = new CommonSwitches(table);
        Coding = new CodingSwitches(table);
        table.Value(
            "q|uality", "N[,...]", "0 to 100, for each table in turn. The default is 75.", text => _qualities = SwitchValue.Numbers(text));
        table.Flag("gr|ayscale gr|eyscale", "Write a grey file.", () => _colorSpace = JpegColorSpace.Gray);
        table.Flag("rgb", "Store RGB instead of YCbCr.", () => _colorSpace = JpegColorSpace.Rgb);
        table.Flag("t|arga", "The input is Targa, which has no signature.", () => IsTarga = true);
        table.Value("pre|cision", "N", "Bits in a sample: 8 or 12, or 2 to 16 with -lossless.", text =>
            Precision = SwitchValue.Number(text, 2, 16));
        table.Value("l|ossless", "PSV[,PT]", "Use lossless predictor 1 to 7, after dropping PT low bits.", SetLossless);
        table.Flag("noi|cc", "Leave out the ICC profile of a PNG input.", () => KeepsProfile = false);
        table.Value(
            "sm|ooth", "N", "Blur dithered input, with a strength of 0 to 100.", text => _smoothing = SwitchValue.Number(text, 0, 100));
        table.Flag("me|mdst", "Print the size, and throw the file away.", () => OnlyMeasures = true);
        table.Flag("b|aseline", "Cap quantizers at 255.", () => _baseline = true);
        table.Value("qt|ables", "FILE", "Use these quantization tables.", path => _tablesFile = path);
        table.Value("qs|lots", "N[,...]", "Each component's table, 0 to 3.", text => _slots = SwitchValue.Numbers(text, 0, Slots - 1));
        table.Value("sa|mple", "HxV[,...]", "Each component's sampling factors, 1 to 4.", SetSampling);
        DctSwitch.Add(table, dct => _dct = dct);
    }

    public CommonSwitches Common { get; }

    public CodingSwitches Coding { get; }

    public int Precision { get; private set; } = 8;

    public bool IsTarga { get; private set; }

    public bool KeepsProfile { get; private set; } = true;

    public bool OnlyMeasures { get; private set; }

    public EncodeOptions ToOptions(bool inputIsGray)
    {
        EncodeOptions options = Coding.ToOptions() with { Precision = Precision };

        // A scan with a start and no end names a predictor. A script overrides -lossless, as it does -progressive.
        (int predictor, int shift) = options.Scans switch
        {
            null => (_predictor, _pointTransform),
            [{ SpectralStart: >= 1 and <= 7, SpectralEnd: 0, LowBit: < 16 } first, ..] => (first.SpectralStart, first.LowBit),
            _ => (0, 0),
        };
        if (predictor > 0)
        {
            // The lossless process has no use for colour conversion, sampling or tables, so their switches are ignored.
            return options with { Predictor = predictor, PointTransform = shift, Progressive = false };
        }

        if (Precision is not (8 or 12))
        {
            throw new ToolException($"-precision {Precision} needs -lossless: the DCT takes 8 or 12 bits.");
        }

        JpegColorSpace space = _colorSpace ?? (inputIsGray ? JpegColorSpace.Gray : JpegColorSpace.YCbCr);
        if (inputIsGray && space != JpegColorSpace.Gray)
        {
            throw new ToolException("-rgb needs a colour input, and this one is grey.");
        }

        JpegComponent[] components = Components(space);
        RefuseLargeMcus(components, options.Scans);
        return options with
        {
            Dct = _dct,
            Smoothing = _smoothing,
            ColorSpace = space,
            Components = components,
            QuantizationTables = Tables(),
        };
    }

    /// <summary>A list that is too short repeats its last item.</summary>
    private static int Item(List<int> list, int index) => list[Math.Min(index, list.Count - 1)];

    /// <summary>The library would give each component a scan of its own, but libjpeg refuses (T.81 B.2.3).</summary>
    private static void RefuseLargeMcus(JpegComponent[] components, IReadOnlyList<JpegScan>? scans)
    {
        foreach (JpegScan scan in scans ?? [new JpegScan([.. Enumerable.Range(0, components.Length)])])
        {
            int blocks = 0;
            foreach (int index in scan.Components)
            {
                blocks += index < components.Length ? components[index].HorizontalSampling * components[index].VerticalSampling : 0;
            }

            if (scan.Components.Count > 1 && blocks > Frame.MaxUnitsInMcu)
            {
                throw new ToolException(
                    $"The sampling factors put {blocks} blocks in an MCU, and an interleaved scan allows {Frame.MaxUnitsInMcu}. " +
                    "Lower them, or give each component its own scan with -scans.");
            }
        }
    }

    private JpegComponent[] Components(JpegColorSpace space)
    {
        bool hasChroma = space == JpegColorSpace.YCbCr;
        List<(int, int)> sampling = _sampling ?? [hasChroma ? (2, 2) : (1, 1)];
        List<int> slots = _slots ?? [0, hasChroma ? 1 : 0];
        var components = new JpegComponent[space == JpegColorSpace.Gray ? 1 : 3];
        for (int i = 0; i < components.Length; i++)
        {
            (int h, int v) = i < sampling.Count ? sampling[i] : (1, 1);
            components[i] = new JpegComponent(space == JpegColorSpace.Rgb ? "RGB"[i] : i + 1, h, v, Item(slots, i));
        }

        return components;
    }

    private QuantizationTable?[] Tables()
    {
        int Percentage(int slot, int unset) => _qualities is null ? unset : LibjpegSeam.PercentageFor(Item(_qualities, slot));

        // Without -quality, the standard tables are those of quality 75, but a file's are taken as they stand.
        const int Unscaled = 50;
        int usual = LibjpegSeam.PercentageFor(75);
        var tables = new QuantizationTable?[Slots];
        tables[0] = LibjpegSeam.ScaleTable(StandardTables.Luminance(Unscaled).Values, Percentage(0, usual), _baseline);
        tables[1] = LibjpegSeam.ScaleTable(StandardTables.Chrominance(Unscaled).Values, Percentage(1, usual), _baseline);
        List<ushort[]> given = _tablesFile is null ? [] : QuantizationFile.Read(_tablesFile);
        if (_tablesFile is not null && given.Count == 0)
        {
            _terminal.Notice("The file has no tables, so the standard ones are used.", _tablesFile);
        }

        for (int slot = 0; slot < given.Count; slot++)
        {
            tables[slot] = LibjpegSeam.ScaleTable(given[slot], Percentage(slot, 100), _baseline);
        }

        return tables;
    }

    private void SetLossless(string text)
    {
        var value = new SwitchValue(text);
        _predictor = value.Next(0, 7);
        _pointTransform = value.HasMoreItems() ? value.Next(0, 15) : 0;
    }

    private void SetSampling(string text)
    {
        _sampling = [];
        var value = new SwitchValue(text);
        do
        {
            _sampling.Add((value.Next(1, 4), value.NextAfter('x', 1, 4)));
        }
        while (value.HasMoreItems());
    }
}
