using JpegIntDct.Colors;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary><see cref="Gamut"/> for 8-bit samples.</summary>
/// <remarks>All the planes have one stride. The last vector of a row runs over into its margin.</remarks>
internal unsafe struct GamutKernel : IKernel
{
    private byte* _red, _green, _blue, _luma, _cb, _cr, _low, _high;
    private nint _stride, _width, _end;
    private GamutJob _job;

    [MethodImpl(Jit.Inline)]
    public static bool TryRun(GamutJob job, Tiles rgb, Tiles components, Tiles bounds, int left, int right, int height)
    {
        int width = right - left, stride = rgb[0].Stride, length = ((height - 1) * stride) + width + Simd.Margin;
        fixed (byte* red = rgb[0].From(0, left)[..length], green = rgb[1].From(0, left)[..length], blue = rgb[2].From(0, left)[..length])
        fixed (byte* luma = bounds[0].From(0, left)[..length], cb = components[1].From(0, left)[..length],
            cr = components[2].From(0, left)[..length])
        fixed (byte* low = bounds[1].From(0, left)[..length], high = bounds[2].From(0, left)[..length])
        {
            var kernel = new GamutKernel
            {
                _red = red,
                _green = green,
                _blue = blue,
                _luma = luma,
                _cb = cb,
                _cr = cr,
                _low = low,
                _high = high,
            };
            (kernel._stride, kernel._width, kernel._end, kernel._job) = (stride, width, height * stride, job);
            return Simd.TryRun(kernel);
        }
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        switch (_job)
        {
            case GamutJob.ToRgb:
                Lanes<TV, TS>.ToRgb(this);
                break;
            case GamutJob.FromRgb:
                Lanes<TV, TS>.FromRgb(this);
                break;
            case GamutJob.ChromaResidual:
                Lanes<TV, TS>.ChromaResidual(this);
                break;
            default:
                Lanes<TV, TS>.LumaBounds(this);
                break;
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly nint Next(nint at, ref nint row, int bytes) => at + bytes < row + _width ? at + bytes : row += _stride;

    private static class Lanes<TV, TS>
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        [MethodImpl(Jit.Kernel)]
        public static void ToRgb(GamutKernel k)
        {
            for (nint at = 0, row = 0; at < k._end; at = k.Next(at, ref row, TS.Bytes))
            {
                TV a = TS.Load(k._luma + at), b = TS.Load(k._cb + at), c = TS.Load(k._cr + at);
                YCbCrLanes<TV, TS>.ToRgb(ref a, ref b, ref c, YCbCrLanes<TV, TS>.Weights(toRgb: true, 0));
                TS.Store(a, k._red + at);
                TS.Store(b, k._green + at);
                TS.Store(c, k._blue + at);
            }
        }

        [MethodImpl(Jit.Kernel)]
        public static void FromRgb(GamutKernel k)
        {
            for (nint at = 0, row = 0; at < k._end; at = k.Next(at, ref row, TS.Bytes))
            {
                TV a = TS.Load(k._red + at), b = TS.Load(k._green + at), c = TS.Load(k._blue + at);
                YCbCrLanes<TV, TS>.FromRgb(ref a, ref b, ref c, YCbCrLanes<TV, TS>.Weights(toRgb: false, 0));
                TS.Store(a, k._luma + at);
                TS.Store(b, k._cb + at);
                TS.Store(c, k._cr + at);
            }
        }

        [MethodImpl(Jit.Kernel)]
        public static void ChromaResidual(GamutKernel k)
        {
            for (nint at = 0, row = 0; at < k._end; at = k.Next(at, ref row, TS.Bytes / 2))
            {
                TV r = TS.LoadWidened(k._red + at), g = TS.LoadWidened(k._green + at), b = TS.LoadWidened(k._blue + at);
                Offsets(k._cb + at, k._cr + at, out TV toR, out TV toG, out TV toB);
                Bound(r, g, b, toR, toG, toB, out TV y, out _);
                y = Clip(y);
                r = TS.Subtract16(r, Clip(TS.Add16(y, toR)));
                g = TS.Subtract16(g, Clip(TS.Add16(y, toG)));
                b = TS.Subtract16(b, Clip(TS.Add16(y, toB)));
                YCbCrLanes<TV, TS>.FromRgb(r, g, b, YCbCrLanes<TV, TS>.Weights(toRgb: false, 0), out _, out TV cb, out TV cr);
                TS.StoreHalves(TS.Pack16(cb, cr), k._cb + at, k._cr + at);
            }
        }

        [MethodImpl(Jit.Kernel)]
        public static void LumaBounds(GamutKernel k)
        {
            for (nint at = 0, row = 0; at < k._end; at = k.Next(at, ref row, TS.Bytes / 2))
            {
                TV r = TS.LoadWidened(k._red + at), g = TS.LoadWidened(k._green + at), b = TS.LoadWidened(k._blue + at);
                Offsets(k._cb + at, k._cr + at, out TV toR, out TV toG, out TV toB);
                Bound(r, g, b, toR, toG, toB, out TV low, out TV high);
                YCbCrLanes<TV, TS>.FromRgb(r, g, b, default, out TV y, out _, out _);
                TV isClipped = TS.ShiftRight16(
                    TS.Or(TS.Or(TS.Or(AtBottom(r), AtTop(r)), TS.Or(AtBottom(g), AtTop(g))), TS.Or(AtBottom(b), AtTop(b))), 15);
                (low, high) = (TS.Select(isClipped, low, y), TS.Select(isClipped, high, y));
                y = TS.Min<short>(TS.Max<short>(y, low), high);
                TS.StoreHalves(TS.Pack16(low, high), k._low + at, k._high + at);
                TS.StoreHalves(TS.Pack16(y, y), k._luma + at, k._luma + at);
            }
        }

        [MethodImpl(Jit.Inline)]
        private static void Offsets(byte* cb, byte* cr, out TV r, out TV g, out TV b)
        {
            TV centre = TS.Splat16(0x8000), u = TS.Xor(TS.ShiftLeft16(TS.LoadWidened(cb), 8), centre),
                v = TS.Xor(TS.ShiftLeft16(TS.LoadWidened(cr), 8), centre);
            YCbCrLanes<TV, TS>.ToRgb(default, u, v, YCbCrLanes<TV, TS>.Weights(toRgb: true, 0), out r, out g, out b);
        }

        /// <summary>The bounds are not yet clamped to the range. Packing does that.</summary>
        [MethodImpl(Jit.Inline)]
        private static void Bound(TV r, TV g, TV b, TV toR, TV toG, TV toB, out TV low, out TV high)
        {
            (toR, toG, toB) = (TS.Subtract16(r, toR), TS.Subtract16(g, toG), TS.Subtract16(b, toB));
            low = TS.Max<short>(Lower(toR, r), TS.Max<short>(Lower(toG, g), Lower(toB, b)));
            high = TS.Min<short>(Upper(toR, r), TS.Min<short>(Upper(toG, g), Upper(toB, b)));
            TV middle = TS.ShiftRight16(TS.Add16(low, high), 1);
            (low, high) = (TS.Min<short>(low, middle), TS.Max<short>(high, middle));
        }

        /// <summary>A difference of bytes has the bit for 1024 only when it is negative.</summary>
        [MethodImpl(Jit.Inline)]
        private static TV Lower(TV luma, TV channel) => TS.Subtract16(luma, TS.And(AtBottom(channel), TS.Splat16(1024)));

        [MethodImpl(Jit.Inline)]
        private static TV Upper(TV luma, TV channel) => TS.Add16(luma, TS.And(AtTop(channel), TS.Splat16(1024)));

        /// <summary>This and the next are negative for yes.</summary>
        [MethodImpl(Jit.Inline)]
        private static TV AtBottom(TV channel) => TS.Subtract16(channel, TS.Splat16(1));

        [MethodImpl(Jit.Inline)]
        private static TV AtTop(TV channel) => TS.Subtract16(TS.Splat16(254), channel);

        [MethodImpl(Jit.Inline)]
        private static TV Clip(TV value) => TS.Min<short>(TS.Max<short>(value, default), TS.Splat16(255));
    }
}
