using JpegIntDct.Transforms.Forms;

namespace JpegIntDct.Transforms.Integer;

// The forms without multiplications.
internal sealed partial class H264Dct
{
    private protected override void Multiply<T>(Span<T> block, bool forward) =>
        Separable.Apply(default(EvenOddForm<T, H264Products<T>>), block, forward);
}

internal sealed partial class IctDct
{
    private protected override void Multiply<T>(Span<T> block, bool forward) =>
        Separable.Apply(default(EvenOddForm<T, IctProducts<T>>), block, forward);
}
