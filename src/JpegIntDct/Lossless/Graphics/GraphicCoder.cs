using System.Numerics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Graphics;

/// <summary>
/// Codes the cells of a strip that repeat themselves: text, flat colour, patterns. A pixel is one word with all its channels.
/// It is compared with a few candidates in turn, at one adaptive bit each. They are earlier pixels, which come from hashed contexts of
/// three sizes, from a match model and from the neighbours. If none is right, <see cref="NewColorCoder"/> codes its channels.
/// </summary>
internal sealed class GraphicCoder : IDisposable
{
    private const int Margin = 2;
    private const int Orders = 3;
    private const int Sources = Orders + 3;
    private const int TableBits = 16;
    private const int Confidences = 4;
    private const int Distances = 5;
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly StripSamples _samples;
    private readonly NewColorCoder _newColors;
    private readonly byte[] _baseOfRanks;
    private readonly int _stride;
    private readonly AdaptiveBit[] _models = new AdaptiveBit[(Sources * Confidences * Distances) << Sources];
    private readonly AdaptiveBit[] _flatModels = new AdaptiveBit[Distances];

    // Every pixel coded so far; zero in the margins and in the cells of the photograph.
    private PooledBuffer<ulong> _pixels;

    // For each size of context, a hash table of where each context last occurred.
    private PooledBuffer<HashEntry> _hashTables;

    // The match model, as in LZ77: how far back the current match lies, and for how many pixels it has been right.
    private int _matchDistance = 1;
    private int _matchLength;

    public GraphicCoder(StripSamples samples, Levels colors, Levels? alpha)
    {
        _samples = samples;
        _newColors = new NewColorCoder(samples.Layout, colors, alpha);
        _baseOfRanks = colors.BaseOfRanks(samples.Layout.White);
        _stride = samples.Width + (2 * Margin);
        _pixels.Resize(_stride * (samples.Rows + Margin));
        _pixels.Span.Clear();
        _hashTables.Resize(Orders << TableBits);
        _hashTables.Span.Clear();
    }

    [MethodImpl(Jit.Kernel)]
    public void Code<TCoder>(ref TCoder coder, PixelView basePixels, CellMap cells)
        where TCoder : struct, IRangeCoder
    {
        (int width, int channels) = (_samples.Width, _samples.Layout.Channels);
        (int step, int first) = (basePixels.Format.BytesPerPixel(), _samples.Layout.PositionOf(0));
        Span<ushort> all = _samples.All;
        Span<ulong> pixels = _pixels.Span;
        int planeLength = all.Length / channels;
        for (int y = 0; y < _samples.Rows; y++)
        {
            ReadOnlySpan<byte> baseRow = basePixels.Row(y);
            for (int x = 0; x < width; x++)
            {
                if (!cells.IsGraphic(x, y))
                {
                    x += CellMap.Size - 1;
                    continue;
                }

                ulong pixel = 0;
                for (int c = 0; coder.IsEncoder && c < channels; c++)
                {
                    pixel |= (ulong)all[(c * planeLength) + (y * width) + x] << (16 * c);
                }

                int at = ((y + Margin) * _stride) + x + Margin, baseSample = baseRow[(x * step) + first];
                ulong left = pixels[at - 1];
                bool isFlat = IsFlat(pixels, at);
                if (isFlat && coder.Code(ref _flatModels[Distance(left, baseSample)], pixel == left))
                {
                    pixels[at] = pixel = left;
                    _matchLength++;
                }
                else
                {
                    pixel = CodePixel(ref coder, pixel, at, baseSample, isFlat);
                }

                for (int c = 0; !coder.IsEncoder && c < channels; c++)
                {
                    all[(c * planeLength) + (y * width) + x] = (ushort)(pixel >> (16 * c));
                }
            }
        }
    }

    public void Dispose()
    {
        _pixels.Release();
        _hashTables.Release();
    }

    [MethodImpl(Jit.Inline)]
    private static ulong Mix(ulong hash, ulong pixel) => (BitOperations.RotateLeft(hash, 23) + pixel + 1) * Mixer;

    /// <summary>
    /// Whether the neighbours and the match model's pixel all have one colour. Most of a screenshot passes, and costs one well-predicted
    /// bit.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool IsFlat(ReadOnlySpan<ulong> pixels, int at)
    {
        ulong left = pixels[at - 1];
        int up = at - _stride;
        return ((left ^ pixels[at - 2]) | (left ^ pixels[up - 1]) | (left ^ pixels[up]) | (left ^ pixels[up + 1]) | (left ^ pixels[up + 2])
            | (left ^ pixels[up - _stride]) | (left ^ pixels[at - _matchDistance])) == 0;
    }

    /// <summary>How far a pixel's first channel is from the base's, quantized to a context.</summary>
    [MethodImpl(Jit.Inline)]
    private int Distance(ulong pixel, int baseSample) =>
        Math.Min(BitOperations.Log2((uint)Math.Abs(_baseOfRanks[(ushort)pixel] - baseSample) >> 2), Distances - 1);

    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private ulong CodePixel<TCoder>(ref TCoder coder, ulong pixel, int at, int baseSample, bool leftIsExcluded)
        where TCoder : struct, IRangeCoder
    {
        Span<ulong> pixels = _pixels.Span;
        Span<HashEntry> hashTables = _hashTables.Span;
        int up = at - _stride, top = up - _stride;
        ulong small = Mix(Mix(0, pixels[at - 1]), pixels[up]), medium = Mix(Mix(small, pixels[up - 1]), pixels[up + 1]);
        ulong large = Mix(Mix(Mix(Mix(medium, pixels[at - 2]), pixels[top]), pixels[up - 2]), pixels[up + 2]);
        ReadOnlySpan<ulong> hashes = [Mix(Mix(large, pixels[top - 1]), pixels[top + 1]), medium, small];

        // The candidates, best first: the largest context, the match model, the smaller contexts, the left and the upper neighbour.
        Span<int> places = [0, at - _matchDistance, 0, 0, at - 1, up];
        Span<int> confidences = [0, Math.Min(BitOperations.Log2((uint)_matchLength + 1) / 2, Confidences - 1), 0, 0, 0, 0];
        for (int order = 0; order < Orders; order++)
        {
            HashEntry seen = hashTables[HashEntry.Slot(order, hashes[order])];
            if (seen.Check == HashEntry.CheckOf(hashes[order]))
            {
                (places[SourceOf(order)], confidences[SourceOf(order)]) = (seen.Place, seen.Hits);
            }
        }

        for (int source = 0; leftIsExcluded && source < Sources; source++)
        {
            places[source] = pixels[places[source]] == pixels[at - 1] ? 0 : places[source];
        }

        pixel = CodeCandidates(ref coder, pixel, places, confidences, baseSample)
            ?? _newColors.Code(ref coder, pixel, pixels[at - 1], pixels[up], pixels[up - 1], baseSample);
        pixels[at] = pixel;

        _matchLength = pixels[at - _matchDistance] == pixel ? _matchLength + 1 : 0;
        for (int order = Orders - 1; order >= 0; order--)
        {
            int place = places[SourceOf(order)];
            bool hit = place != 0 && pixels[place] == pixel;
            _matchDistance = hit && _matchLength == 0 ? at - place : _matchDistance;
            int hits = hit ? Math.Min(confidences[SourceOf(order)] + 1, Confidences - 1) : 0;
            hashTables[HashEntry.Slot(order, hashes[order])] = new HashEntry(at, HashEntry.CheckOf(hashes[order]), (ushort)hits);
        }

        return pixel;
    }

    private static int SourceOf(int order) => order == 0 ? 0 : order + 1;

    /// <summary>Codes for each distinct candidate whether it is the pixel, until one is. A place of 0 stands for no candidate.</summary>
    [MethodImpl(Jit.Inline)]
    private ulong? CodeCandidates<TCoder>(ref TCoder coder, ulong pixel, ReadOnlySpan<int> places, ReadOnlySpan<int> confidences,
        int baseSample)
        where TCoder : struct, IRangeCoder
    {
        ReadOnlySpan<ulong> pixels = _pixels.Span;
        for (int source = 0, excluded = 0; source < Sources; source++)
        {
            if (places[source] == 0 || ((excluded >> source) & 1) != 0)
            {
                continue;
            }

            ulong candidate = pixels[places[source]];
            int agreeing = 0;
            for (int other = 0; other < Sources; other++)
            {
                agreeing |= ((places[other] != 0) & (pixels[places[other]] == candidate) ? 1 : 0) << other;
            }

            int context = (((((source * Confidences) + confidences[source]) * Distances) + Distance(candidate, baseSample)) << Sources)
                + agreeing;
            if (coder.Code(ref _models[context], candidate == pixel))
            {
                return candidate;
            }

            excluded |= agreeing;
        }

        return null;
    }

    private readonly record struct HashEntry(int Place, ushort Check, ushort Hits)
    {
        public static int Slot(int order, ulong hash) => (order << TableBits) + (int)(hash >> (64 - TableBits));

        public static ushort CheckOf(ulong hash) => (ushort)(hash >> 32);
    }
}
