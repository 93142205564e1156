namespace JpegIntDct.Conformance;

/// <summary>How one transform did with one quantization table.</summary>
public sealed class TableResult
{
    internal TableResult(Subject subject, NamedTable table, Setup setup, Proof? proof, CancellationToken cancellation)
    {
        (Name, Quality, Table) = table;
        (Encoder, Decoder) = PlusMinusOne.Run(subject, Table, setup.Blocks, cancellation);
        (OwnPsnr, StandardPsnr) = Fidelity.Psnr(subject, Table, setup.Pictures, cancellation);
        Proved = proof?.Covers(Table) ?? false;
    }

    /// <summary>The quality that the table stands for; null for one of <see cref="ConformanceOptions.Tables"/>.</summary>
    public int? Quality { get; }

    /// <summary>The quantizers.</summary>
    public QuantizationTable Table { get; }

    /// <summary>Whether the encoder and the decoder were both within ±1 on every block.</summary>
    public bool Passed => Encoder.Largest <= 1 && Decoder.Largest <= 1;

    /// <summary>Whether the encoder is within ±1 on every block that there is.</summary>
    public bool Proved { get; }

    /// <summary>The forward transform's quantized coefficients against the reference's.</summary>
    public Deviation Encoder { get; }

    /// <summary>The decoder's input against the reference DCT of its output, discounting the samples' rounding and clamping.</summary>
    public Deviation Decoder { get; }

    /// <summary>In decibels, over the images' luma, encoded and decoded with the transform. Infinite if nothing was lost.</summary>
    public double OwnPsnr { get; }

    /// <summary>As <see cref="OwnPsnr"/>, but decoded with <see cref="Dct.Accurate"/>, as other programs would.</summary>
    public double StandardPsnr { get; }

    internal string Name { get; }

    internal (string Name, Deviation Deviation)[] Sides => [("encoder", Encoder), ("decoder", Decoder)];
}
