using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

// Runs the common cases on vectors.
internal readonly partial struct ColorConversion
{
    [MethodImpl(Jit.Inline)]
    private unsafe bool TryKernel(in ComponentRows rows, ReadOnlySpan<byte> pixels, int width, bool makesPixels)
    {
        bool isGray = _space == JpegColorSpace.Gray;
        fixed (byte* first = rows.First[..width], second = (isGray ? rows.First : rows.Second)[..width],
            third = (isGray ? rows.First : rows.Third)[..width])
        fixed (byte* fourth = IsInk ? rows.Fourth[..width] : default, start = pixels[..(width * _channels)])
        {
            var kernel = new ColorKernel
            {
                First = first,
                Second = second,
                Third = third,
                Fourth = fourth,
                Pixels = start,
                Width = width,
                HasFourChannels = _channels == 4,
                IsBlueFirst = _format.IsBlueFirst(),
                IsTransformed = IsTransformed || (isGray && !makesPixels),
                MakesPixels = makesPixels,
                Nudge = Nudge,
                ColorFlip = (_space == JpegColorSpace.Ycck) != _invertsInk ? -1 : 0,
                BlackFlip = _invertsInk ? -1 : 0,
            };
            return Simd.TryRun(kernel, width);
        }
    }
}
