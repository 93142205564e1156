using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>
/// One component of an <see cref="McuWindow"/>: the MCU's blocks, and their samples in a frame of the neighbours' samples.
/// </summary>
internal sealed class ComponentWindow
{
    private readonly BlockStore _store;
    private readonly byte[] _plane;
    private readonly int _planeStride;

    /// <summary>The samples before rounding.</summary>
    private readonly float[] _real;

    /// <summary>What the upsampler adds before it divides by 16, by the parity of a pixel's row and column in the window.</summary>
    private readonly int[] _biases = new int[4];
    private Mcu _mcu;

    /// <param name="grid">The frame.</param>
    /// <param name="component">The component.</param>
    /// <param name="store">Its coefficients throughout the frame.</param>
    /// <param name="plane">Their decoded samples, in whole MCUs.</param>
    public ComponentWindow(McuGrid grid, McuComponent component, BlockStore store, byte[] plane)
    {
        (Component, _store, _plane, _planeStride) = (component, store, plane, store.RowLength / 8);
        Stride = component.Width + 2;
        (Samples, _real) = (new byte[Stride * (component.Height + 2)], new float[Stride * (component.Height + 2)]);
        Blocks = new short[component.Width * component.Height];
        Columns = new Axis(grid.Width, component.Width, component.Component.Width, component.Upsampler.ReadsSideways);
        Rows = new Axis(grid.Height, component.Height, component.Component.Height, component.Upsampler.ReadsFarRow);
        for (int i = 0; i < 4 && component.IsInterpolated; i++)
        {
            (int right, int lower) = (1 - (i & 1), 1 - (i >> 1));
            _biases[i] = component.Upsampler switch { { Across: 1 } => 4 + (4 * lower), { Down: 1 } => 4 + (4 * right), _ => 8 - right };
        }
    }

    public McuComponent Component { get; }

    /// <summary>The MCU's blocks, row by row. Call <see cref="Decode"/> after changing one.</summary>
    public short[] Blocks { get; }

    public byte[] Samples { get; }

    public int Stride { get; }

    public Axis Columns { get; }

    public Axis Rows { get; }

    public int BlockCount => Blocks.Length / 64;

    public Span<short> Block(int index) => Blocks.AsSpan(64 * index, 64);

    /// <summary>The column and row in <see cref="Samples"/> at which a block starts.</summary>
    public (int X, int Y) CornerOf(int block) => (1 + (8 * (block % Component.Component.H)), 1 + (8 * (block / Component.Component.H)));

    /// <summary>How many columns and rows of the image lie from a block's corner on. Fewer than 8 mean that the edge cuts it.</summary>
    public (int Width, int Height) VisibleOf(int block) =>
        (Component.Visible(_mcu).Width + 1 - CornerOf(block).X, Component.Visible(_mcu).Height + 1 - CornerOf(block).Y);

    /// <summary>Whether a block lies wholly outside the image.</summary>
    public bool IsDummy(int block) => VisibleOf(block) is ( <= 0, _) or (_, <= 0);

    [MethodImpl(Jit.Kernel)]
    public void Load(Mcu mcu)
    {
        _mcu = mcu;
        Columns.MoveTo(mcu.X);
        Rows.MoveTo(mcu.Y);
        int left = (mcu.X * Component.Width) - 1, first = Math.Max(-left, 0), length = Math.Min(Stride, _planeStride - left) - first;
        for (int y = 0; y < Component.Height + 2; y++)
        {
            int row = Math.Clamp((mcu.Y * Component.Height) + y - 1, 0, Component.Component.Height - 1);
            _plane.AsSpan((row * _planeStride) + left + first, length).CopyTo(Samples.AsSpan((y * Stride) + first));
        }

        for (int block = 0; block < BlockCount; block++)
        {
            Stored(block).CopyTo(Block(block));
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Save()
    {
        for (int block = 0; block < BlockCount; block++)
        {
            Block(block).CopyTo(Stored(block));
        }

        for (int y = 0; y < Component.Height; y++)
        {
            Samples.AsSpan(((y + 1) * Stride) + 1, Component.Width)
                .CopyTo(_plane.AsSpan((((_mcu.Y * Component.Height) + y) * _planeStride) + (_mcu.X * Component.Width)));
        }
    }

    /// <summary>Brings a block's <see cref="Samples"/> up to date, exactly as the decoder makes them.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Decode(int block)
    {
        (int x, int y) = CornerOf(block);
        Dct.Accurate.InverseRow(Block(block), Samples.AsSpan((y * Stride) + x), Stride, Component.Table, 8);
    }

    /// <summary>Brings <see cref="Real"/> up to date, for one block and the frame.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Synthesize(int block)
    {
        for (int i = 0; i < Samples.Length && Component.IsInterpolated; i++)
        {
            _real[i] = Samples[i];
        }

        Span<float> samples = stackalloc float[64];
        AxisBasis.Synthesize(AxisBasis.FullSize, AxisBasis.FullSize, Block(block), Component.Table, samples);
        (int x, int y) = CornerOf(block);
        for (int i = 0; i < 64; i++)
        {
            _real[((y + (i >> 3)) * Stride) + x + (i & 7)] =
                Component.IsInterpolated ? Math.Clamp(samples[i] + 128, 0, 255) : samples[i] + 128;
        }
    }

    /// <summary>The component's value at a pixel of the window, as the decoder upsamples it.</summary>
    [MethodImpl(Jit.Inline)]
    public int Value(int x, int y)
    {
        int near = Rows.Near[y] * Stride, a = Columns.Near[x];
        if (!Component.IsInterpolated)
        {
            return Samples[near + a];
        }

        int far = Rows.Far[y] * Stride, b = Columns.Far[x];
        return ((9 * Samples[near + a]) + (3 * (Samples[near + b] + Samples[far + a])) + Samples[far + b]
            + _biases[(2 * (y & 1)) + (x & 1)]) >> 4;
    }

    /// <summary><see cref="Value"/> without rounding, and unless it is interpolated, without clamping.</summary>
    [MethodImpl(Jit.Inline)]
    public float Real(int x, int y)
    {
        int near = Rows.Near[y] * Stride, far = Rows.Far[y] * Stride, a = Columns.Near[x], b = Columns.Far[x];
        return ((9 * _real[near + a]) + (3 * (_real[near + b] + _real[far + a])) + _real[far + b]) / 16;
    }

    /// <summary>
    /// The weight, in a pixel's value, of samples that the decoder may have clamped. They may stand for anything further out.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public float ClampedShare(int x, int y)
    {
        int near = Rows.Near[y] * Stride, far = Rows.Far[y] * Stride, a = Columns.Near[x], b = Columns.Far[x];
        int IsClamped(int at) => ((Samples[at] + 1) & 254) == 0 ? 1 : 0;
        return ((9 * IsClamped(near + a)) + (3 * (IsClamped(near + b) + IsClamped(far + a))) + IsClamped(far + b)) / 16f;
    }

    private Span<short> Stored(int block)
    {
        (int row, int column) = Math.DivRem(block, Component.Component.H);
        return _store.Row((_mcu.Y * Component.Component.V) + row).Slice(64 * ((_mcu.X * Component.Component.H) + column), 64);
    }

    /// <summary>Which samples each column, or each row, of the window's pixels is made from.</summary>
    /// <param name="pixels">Pixels along an MCU.</param>
    /// <param name="samples">Samples along an MCU.</param>
    /// <param name="total">Samples along the image.</param>
    /// <param name="interpolates">Whether a pixel mixes two samples.</param>
    public sealed class Axis(int pixels, int samples, int total, bool interpolates)
    {
        private (int First, int Last) _range;

        /// <summary>The sample with a weight of 3/4.</summary>
        public int[] Near { get; } = new int[pixels + 2];

        /// <summary>The sample with a weight of 1/4: the same one, without interpolation.</summary>
        public int[] Far { get; } = new int[pixels + 2];

        /// <summary>The pixels that a block reaches, if it starts at this sample.</summary>
        public (int Start, int End) Reach(int corner) =>
            interpolates ? (0, pixels + 2) : (1 + ((corner - 1) * pixels / samples), 1 + ((corner + 7) * pixels / samples));

        [MethodImpl(Jit.Kernel)]
        public void MoveTo(int mcu)
        {
            (int first, int last) = (mcu == 0 ? 1 : 0, Math.Min(total - (mcu * samples), samples + 1));
            for (int i = 0, factor = pixels / samples; i < Near.Length && _range != (first, last); i++)
            {
                // The decoder repeats the samples on the image's edges.
                int near = Near[i] = (i + factor - 1) / factor;
                Far[i] = interpolates && near <= last ? Math.Clamp(near + 1 - (2 * (i & 1)), first, last) : near;
            }

            _range = (first, last);
        }
    }
}
