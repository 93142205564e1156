namespace JpegIntDct.Transforms.Integer;

/// <summary>The matrix of H.264's 8×8 transform. Its rows differ in norm, and quantization corrects for that.</summary>
internal sealed partial class H264Dct() : IntegerDct(new(G: 12, F: 8, E: 10, D: 8, C: 6, B: 4, A: 3))
{
    public override string Name => "h264";
}

/// <summary>The smallest of the usual integer cosine transforms. Its rows differ in norm, and quantization corrects for that.</summary>
internal sealed partial class IctDct() : IntegerDct(new(G: 5, F: 3, E: 3, D: 1, C: 2, B: 1, A: 1))
{
    public override string Name => "ict";
}
