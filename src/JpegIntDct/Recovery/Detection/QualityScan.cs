using JpegIntDct.Decoder;

namespace JpegIntDct.Recovery.Detection;

/// <summary>
/// Tries libjpeg's luma tables one by one, for a picture whose blocks are nearly all clipped or cut, such as black text on white.
/// </summary>
internal static class QualityScan
{
    private const int MostBlocks = 24;

    /// <summary>Beyond this quality the tables fit any picture.</summary>
    public const int Highest = 96;

    /// <summary>
    /// The qualities, best first: by the length of a description of some blocks, as coefficients and what those leave unexplained.
    /// </summary>
    public static IEnumerable<int> Rank(Picture picture, CancellationToken cancellation)
    {
        Picture luma = Excerpt(picture);
        return Enumerable.Range(1, Highest).OrderBy(quality =>
        {
            var coefficients = new JpegCoefficients(luma.FrameFor(new EncodeOptions { Quality = quality }));
            new NearestCoefficients(luma, coefficients, AxisBasis.FullSize, AxisBasis.FullSize).Run(1, _ => { }, cancellation);
            (byte[] decoded, CoefficientPlane plane) = (OneShotDecoder.Reconstruct(coefficients, null).Pixels, coefficients.Planes[0]);
            float length = 0, area = Math.Min(luma.Width, 8) * Math.Min(luma.Height, 8);
            for (int i = 0; i < plane.WidthInBlocks * plane.HeightInBlocks; i++)
            {
                (int y, int x) = Math.DivRem(i, plane.WidthInBlocks);
                length += DescriptionLength.OfBlock(plane.Block(x, y), plane.Table)
                    + DescriptionLength.OfError(luma.SquaredError(decoded, 8 * x, 8 * y, 8, 8), area);
            }

            return length;
        });
    }

    /// <summary>The luma of some whole blocks that are not flat, one below another; or if there are none, of a corner.</summary>
    private static Picture Excerpt(Picture picture)
    {
        int columns = picture.Width / 8;
        IEnumerable<byte> Luma(int left, int top, int width, int height) =>
            Enumerable.Range(0, width * height).Select(i => (byte)picture[left + (i % width), top + (i / width)].Component(0));
        byte[][] blocks =
        [
            .. BlockSample.Spread(columns * (picture.Height / 8), 100 * MostBlocks)
                .Select(i => Luma(8 * (i % columns), 8 * (i / columns), 8, 8).ToArray())
                .Where(block => block.AsSpan().ContainsAnyExcept(block[0])).DistinctBy(Convert.ToHexString).Take(MostBlocks),
        ];
        (int width, int height) = (Math.Min(picture.Width, 64), Math.Min(picture.Height, 64));
        return blocks.Length > 0
            ? new Picture([.. blocks.SelectMany(block => block)], 8, 8 * blocks.Length, 1)
            : new Picture([.. Luma(0, 0, width, height)], width, height, 1);
    }
}
