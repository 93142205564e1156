using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Budgets;

/// <summary>Meets <see cref="EncodeOptions.MaxBytes"/> with the ordinary encoder, by scaling the standard tables.</summary>
internal sealed class BudgetEncoder : IWholeImageEncoder
{
    public void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        string? conflict = options switch
        {
            { Lossless: not LosslessMode.None } or { Predictor: > 0 } => "a lossless mode, whose size cannot be chosen",
            { Stable: true } => "stable encoding, since the next save could choose other tables",
            { QuantizationTables: not null } => "given tables, since it meets the budget by choosing them",
            { OmitTables: true } => "leaving out the tables, which differ for each image",
            _ => null,
        };
        if (conflict is not null)
        {
            throw new ArgumentException($"A budget of bytes cannot be combined with {conflict}.", nameof(options));
        }

        using var unused = new OutputBuffer();
        RowEncoder.Begin(unused, width, height, format, bits, options).Dispose();
    }

    public unsafe IReadOnlyList<JpegWarning> Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        Check(pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        fixed (byte* start = pixels.Pixels)
        {
            output.Write(SizeSearch.Run(new ScaledTables(start, pixels, options), options.MaxBytes!.Value, cancellationToken).File);
        }

        return [];
    }

    /// <summary>
    /// A level is minus the base-2 logarithm of the percentage that scales the tables, so there are levels between qualities.
    /// </summary>
    private sealed unsafe class ScaledTables : IResizable
    {
        /// <summary>The sample is one band of this many rows in so many. A band holds whole MCUs.</summary>
        private const int BandHeight = 16, Share = 16;

        private readonly byte* _start;
        private readonly (int Length, int Width, int Height, int Stride, PixelFormat Format, int Bits) _layout;
        private readonly EncodeOptions _options;
        private readonly long _header;

        public ScaledTables(byte* start, PixelView pixels, EncodeOptions options)
        {
            _start = start;
            _layout = (pixels.Pixels.Length, pixels.Width, pixels.Height, pixels.Stride, pixels.Format, pixels.BitsPerSample);
            _options = options with { Quality = options.GivenQuality ?? 100 };
            Levels = (LevelOf(1), LevelOf(_options.Quality));
            using var file = new OutputBuffer();
            OneShotEncoder.Encode(Rows(0, 1, 1), file, options with { Metadata = null });
            (_header, Overhead) = (file.Length, file.Length + SizeSearch.BytesOf(options.Metadata));
        }

        public (float Least, float Most) Levels { get; }

        public (float Level, float Slope) Usual => (LevelOf(80), 0.62f);

        public long Overhead { get; }

        public float Estimate(float level)
        {
            int bands = (_layout.Height + BandHeight - 1) / BandHeight, count = Math.Min(Math.Max(bands / Share, 4), bands), rows = 0;
            int Top(int i) => (int)(((2L * i) + 1) * bands / (2 * count)) * BandHeight;
            int Height(int i) => Math.Min(BandHeight, _layout.Height - Top(i));
            for (int i = 0; i < count; i++)
            {
                rows += Height(i);
            }

            using var file = new OutputBuffer();
            using var encoder =
                RowEncoder.Begin(file, _layout.Width, rows, _layout.Format, _layout.Bits, At(level) with { Metadata = null });
            for (int i = 0; i < count; i++)
            {
                encoder.WriteRows(Rows(Top(i), Height(i), _layout.Width).Pixels, _layout.Stride, Height(i));
            }

            encoder.Finish();
            return (float)(file.Length - _header) * _layout.Height / rows;
        }

        public void Write(float level, OutputBuffer output) =>
            OneShotEncoder.Encode(Rows(0, _layout.Height, _layout.Width), output, At(level));

        private static float LevelOf(int quality) => -Powers.Log2(Math.Max(StandardTables.Percentage(quality), 1));

        /// <summary>Equal values are staggered a little, or the size would jump when they all round the other way.</summary>
        private static QuantizationTable Scale(QuantizationTable table, float factor, float stagger)
        {
            Span<ushort> values = stackalloc ushort[64];
            for (int i = 0; i < 64; i++)
            {
                values[i] = (ushort)Math.Clamp((table.Values[i] * factor * (0.97f + ((i + stagger) * (0.06f / 64)))) + 0.5f, 1, 255);
            }

            return new QuantizationTable(values);
        }

        private EncodeOptions At(float level) => level >= Levels.Most ? _options : _options with
        {
            QuantizationTables =
            [
                Scale(StandardTables.Luminance(50), Powers.Exp2(-level) / 100, 0),
                Scale(StandardTables.Chrominance(50), Powers.Exp2(-level) / 100, 0.5f),
            ],
        };

        private PixelView Rows(int top, int count, int width) =>
            new(new ReadOnlySpan<byte>(_start, _layout.Length)[(top * _layout.Stride)..], width, count, _layout.Format, _layout.Stride)
            {
                BitsPerSample = _layout.Bits,
            };
    }
}
