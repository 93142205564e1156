namespace JpegIntDct.Encoder;

/// <summary>
/// The options that compact encoding or a budget chooses by itself unless the caller has set them, with those two.
/// Without either, setting an option to its default changes nothing, so such <see cref="EncodeOptions"/> stay equal.
/// </summary>
internal readonly record struct SetByCaller(int? Quality, ChromaSampling? Sampling, bool? Progressive, CompactEffort Compact, long? MaxBytes)
{
    private (int?, ChromaSampling?, bool?, CompactEffort, long?) Meaning => Compact == CompactEffort.None && MaxBytes is null
        ? (Quality ?? 75, Sampling ?? ChromaSampling.Yuv420, Progressive ?? false, Compact, MaxBytes)
        : (Quality, Sampling, Progressive, Compact, MaxBytes);

    public bool Equals(SetByCaller other) => Meaning == other.Meaning;

    public override int GetHashCode() => Meaning.GetHashCode();
}
