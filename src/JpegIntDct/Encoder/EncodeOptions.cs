using JpegIntDct.Encoder;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>How to encode. The defaults give the bytes of libjpeg-turbo's defaults.</summary>
public sealed record EncodeOptions
{
    private readonly SetByCaller _set;

    internal static EncodeOptions Default { get; } = new();

    /// <summary>
    /// 1 to 100, on libjpeg's scale; 75 unless set. It picks the <see cref="StandardTables"/>, with values capped at 255.
    /// </summary>
    public int Quality { get => _set.Quality ?? 75; init => _set = _set with { Quality = Check.InRange(value, 1, 100) }; }

    /// <summary>
    /// Whether, and with how much effort, to write the smallest ordinary JPEG that looks as good as <see cref="Quality"/> usually does.
    /// It fits its own tables, and needs all the rows before it writes.
    /// </summary>
    public CompactEffort Compact
    {
        get => _set.Compact;
        init => _set = _set with { Compact = (CompactEffort)Check.InRange((int)value, 0, (int)CompactEffort.Best) };
    }

    /// <summary>
    /// The most bytes that the file may take, metadata included; null for no limit. It gets the highest quality that fits, up to
    /// <see cref="Quality"/> if that is set. The whole image is held in memory, and if even quality 1 does not fit,
    /// encoding throws <see cref="ArgumentException"/> and writes nothing.
    /// </summary>
    public long? MaxBytes
    {
        get => _set.MaxBytes;
        init => _set = value is null or > 0
            ? _set with { MaxBytes = value }
            : throw new ArgumentOutOfRangeException(nameof(MaxBytes), value, "MaxBytes must be at least 1.");
    }

    /// <summary>
    /// How finely a YCbCr or YCCK file stores colour. Unless set it is 4:2:0, or with <see cref="Compact"/> chosen for the image.
    /// </summary>
    public ChromaSampling Sampling { get => GivenSampling ?? ChromaSampling.Yuv420; init => GivenSampling = value; }

    /// <summary>Whether <see cref="Sampling"/> was set, for code that has a default of its own.</summary>
    public bool HasSampling => GivenSampling is not null;

    /// <summary>How subsampled components are brought down to their size.</summary>
    public Downsampling Downsampling { get; init; }

    /// <summary>
    /// Whether to write a progressive file, whose Huffman tables are always optimized. Unless set, only <see cref="Compact"/> files are.
    /// </summary>
    public bool Progressive { get => _set.Progressive ?? Compact != CompactEffort.None; init => _set = _set with { Progressive = value }; }

    /// <summary>Whether to fit the Huffman tables to the image. The file shrinks, but the whole image is held in memory.</summary>
    public bool OptimizeHuffman { get; init; }

    /// <summary>Whether to use arithmetic coding. The file shrinks, but browsers do not open it.</summary>
    public bool Arithmetic { get; init; }

    /// <summary>
    /// Whether and how the file also holds the exact pixels, with their alpha and depth. Its Huffman tables are then always optimized.
    /// <see cref="LosslessMode.Lifting"/> sets the transform, the quantizers, the colour space and the sampling itself.
    /// So do the two JPEG XT modes, except that <see cref="LosslessMode.Xt"/> takes a quality or tables for its base if they are set.
    /// </summary>
    public LosslessMode Lossless { get; init => field = (LosslessMode)Check.InRange((int)value, 0, (int)LosslessMode.XtLifting); }

    /// <summary>
    /// Whether to choose coefficients that survive: decoding the file and encoding it with the same options then gives the same bytes.
    /// That is checked, and a <see cref="JpegWarningKind.NotStable"/> warning tells when it does not hold; where there is no
    /// <see cref="EncodeResult"/> to carry one, <see cref="InvalidOperationException"/> does. The whole image is held in memory.
    /// </summary>
    public bool Stable { get; init; }

    /// <summary>The most threads to use, the caller's among them. The bytes do not depend on it.</summary>
    public int Threads { get; init => field = Check.InRange(value, 1, int.MaxValue); } = 1;

    /// <summary>The forward transform.</summary>
    public Dct Dct { get; init => field = value ?? throw new ArgumentNullException(nameof(Dct)); } = Dct.Accurate;

    /// <summary>Segments to write; null for none, or when writing coefficients, for theirs.</summary>
    public JpegMetadata? Metadata { get; init; }

    /// <summary>MCUs between restart markers; 0 for none.</summary>
    public int RestartInterval { get; init => field = Check.InRange(value, 0, 65535); }

    /// <summary>MCU rows between restart markers. Unless 0, it replaces <see cref="RestartInterval"/>.</summary>
    public int RestartRows { get; init => field = Check.InRange(value, 0, 65535); }

    /// <summary>
    /// What the file's components stand for. Null gives grey for grey pixels, CMYK for CMYK, and otherwise YCbCr,
    /// or RGB with a <see cref="Predictor"/>.
    /// </summary>
    public JpegColorSpace? ColorSpace { get; init; }

    /// <summary>Each component's id, sampling and table slot, in place of <see cref="Sampling"/> and the usual ones.</summary>
    public IReadOnlyList<JpegComponent>? Components { get; init; }

    /// <summary>
    /// Tables by slot, in place of those of <see cref="Quality"/>: 0 is luminance and 1 chrominance, unless <see cref="Components"/>
    /// differ.
    /// </summary>
    public IReadOnlyList<QuantizationTable?>? QuantizationTables { get; init; }

    /// <summary>A scan script, sequential or progressive, in place of <see cref="Progressive"/>.</summary>
    public IReadOnlyList<JpegScan>? Scans { get; init; }

    /// <summary>
    /// Bits in the file's samples: 8 or 12, or 2 to 16 with a <see cref="Predictor"/>. Pixels of another depth are rescaled.
    /// 0 gives 8, or with a predictor the pixels' own depth.
    /// </summary>
    public int Precision { get; init => field = Check.InRange(value, 0, 16); }

    /// <summary>1 to 7 for the predictive lossless process of T.81 Annex H, which browsers do not open; 0 for the DCT.</summary>
    public int Predictor { get; init => field = Check.InRange(value, 0, 7); }

    /// <summary>How many low bits a file with a <see cref="Predictor"/> drops from each sample.</summary>
    public int PointTransform { get; init => field = Check.InRange(value, 0, 15); }

    /// <summary>
    /// Whether to leave out the tables that <see cref="Jpeg.EncodeTables"/> gives, as in a TIFF strip (T.81 B.4).
    /// Huffman tables that are fitted to the image stay in it.
    /// </summary>
    public bool OmitTables { get; init; }

    /// <summary>The strength of a blur that hides dithering in the pixels, 0 to 100: <c>cjpeg -smooth</c>.</summary>
    public int Smoothing { get; init => field = Check.InRange(value, 0, 100); }

    /// <summary>Null unless the caller has set <see cref="Quality"/>. The next two are alike.</summary>
    internal int? GivenQuality => _set.Quality;

    internal ChromaSampling? GivenSampling { get => _set.Sampling; init => _set = _set with { Sampling = value }; }

    internal bool? GivenProgressive => _set.Progressive;

    /// <summary>
    /// Whether the metadata's JFIF and Adobe segments, or its lack of them, stand as they are: for a file's own coefficients.
    /// </summary>
    internal bool KeepsColorHints { get; init; }

    /// <summary>
    /// These options with another file's quantization tables, sampling and colour space. A grey image takes only the first table,
    /// and a colour image after a grey file takes that file's table for every component, at full resolution.
    /// </summary>
    /// <param name="model">The headers of a DCT file.</param>
    /// <param name="format">The pixels that will be encoded.</param>
    /// <exception cref="ArgumentException">The file has no tables, or only one of the two is CMYK.</exception>
    public EncodeOptions WithTablesOf(JpegInfo model, PixelFormat format)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Process == JpegProcess.Lossless
            || model.Components.Any(component => model.QuantizationTables.ElementAtOrDefault(component.TableSlot) is null))
        {
            throw new ArgumentException("The file to take the tables from has none.");
        }

        bool isGray = format.IsGray() || ColorSpace == JpegColorSpace.Gray;
        if (isGray || model.Components.Count == 1)
        {
            QuantizationTable table = model.QuantizationTables[model.Components[0].TableSlot]!;
            return this with
            {
                ColorSpace = isGray ? JpegColorSpace.Gray : null,
                Sampling = ChromaSampling.Yuv444,
                Components = null,
                QuantizationTables = [table, table],
            };
        }

        if (model.Components.Count != (format.IsCmyk() ? 4 : Math.Min(format.Channels(), 3)))
        {
            throw new ArgumentException(
                $"The file to take the tables from has {model.Components.Count} components, which do not fit {format} pixels.");
        }

        // Its ids may mean something else beside the colour hint that we write.
        JpegComponent[] components = [.. model.Components.Select(
            (component, c) => component with { Id = FramePlanner.UsualComponent(model.ColorSpace, c, Sampling).Id })];
        return this with { ColorSpace = model.ColorSpace, Components = components, QuantizationTables = model.QuantizationTables };
    }

    /// <summary>For writing a file's coefficients again in the way that it is coded.</summary>
    internal static EncodeOptions CodingOf(JpegInfo info) => new()
    {
        Progressive = info.Process == JpegProcess.Progressive,
        Arithmetic = info.IsArithmetic,
        OptimizeHuffman = !info.IsArithmetic,
        RestartInterval = info.RestartInterval,
    };
}

/// <summary>Ways to bring a component down to the size that its sampling gives.</summary>
public enum Downsampling
{
    /// <summary>The mean of each group of samples: libjpeg-turbo's way.</summary>
    Average,

    /// <summary>
    /// A DCT of up to 16×16 samples that keeps its lowest frequencies, with libjpeg 9's colour weights, as BitMiracle.LibJpeg.NET has.
    /// With a transform that is not <see cref="Dct.IsStandard"/>, or with no DCT at all, it acts as <see cref="Average"/>.
    /// </summary>
    InsideDct,
}
