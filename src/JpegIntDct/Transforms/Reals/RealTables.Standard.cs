namespace JpegIntDct.Transforms.Reals;

/// <summary>The part of the tables that the floating-point DCT's definition needs. There is no kernel here to need the limit.</summary>
#pragma warning disable CS9113
internal sealed class RealTables<TE>(Func<int, TE> reciprocal, Func<int, TE> multiplier, TE sampleScale, double longest)
{
    public TE[] Reciprocals { get; } = [.. Enumerable.Range(0, 64).Select(reciprocal)];

    public TE[] Multipliers { get; } = [.. Enumerable.Range(0, 64).Select(multiplier)];

    public TE SampleScale => sampleScale;
}
