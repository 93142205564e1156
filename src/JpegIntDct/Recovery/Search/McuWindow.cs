using JpegIntDct.Colors;
using JpegIntDct.Inversion;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>What a pixel of an <see cref="McuWindow"/> says about the MCU.</summary>
internal enum PixelRole : byte
{
    /// <summary>Nothing.</summary>
    Unused,

    /// <summary>It is in the MCU but outside the image. The encoder probably repeated the nearest visible pixel there.</summary>
    Hidden,

    /// <summary>Its chroma also depends on a neighbour that is known to be wrong.</summary>
    Unreliable,

    /// <summary>Its chroma also depends on a neighbour that explains its own interior.</summary>
    Shared,

    /// <summary>It depends on this MCU alone.</summary>
    Interior,
}

/// <summary>A working copy of one MCU, and of the ring of pixels around it that its chroma reaches. The MCU starts at (1, 1).</summary>
internal sealed class McuWindow
{
    private readonly Reconstruction _image;
    private readonly McuGrid _grid;

    public McuWindow(Reconstruction image)
    {
        (_image, _grid, Stride, Height) = (image, image.Grid, image.Grid.Width + 2, image.Grid.Height + 2);
        Components = [.. _grid.Components.Select(c => new ComponentWindow(_grid, c, image.Stores[c.Index], image.Planes[c.Index]))];
        (Given, Roles) = (new Rgb[Stride * Height], new PixelRole[Stride * Height]);
    }

    public ComponentWindow[] Components { get; }

    public int Stride { get; }

    public int Height { get; }

    /// <summary>The picture's pixels. A hidden one repeats the nearest that is visible.</summary>
    public Rgb[] Given { get; }

    public PixelRole[] Roles { get; }

    /// <summary>Whether a pixel is clipped, in which case the components cannot be solved one by one.</summary>
    public bool IsClipped { get; private set; }

    /// <summary>Whether the picture has a colour here that no decoder gives, so that it was edited and no search can succeed.</summary>
    public bool IsEdited { get; private set; }

    /// <summary>Whether the image's edge cuts the MCU.</summary>
    public bool IsCut { get; private set; }

    public bool IsGray => Components.Length == 1;

    /// <summary>How much a wrong sample counts. An MCU should not give up its own pixels to suit a neighbour that may be wrong.</summary>
    [MethodImpl(Jit.Inline)]
    public static int WeightOf(PixelRole role) => role == PixelRole.Interior ? 3 : role == PixelRole.Shared ? 1 : 0;

    [MethodImpl(Jit.Kernel)]
    public void Load(Mcu mcu)
    {
        foreach (ComponentWindow component in Components)
        {
            component.Load(mcu);
        }

        Picture picture = _image.Picture;
        (int left, int top) = ((mcu.X * _grid.Width) - 1, (mcu.Y * _grid.Height) - 1);
        (IsClipped, IsEdited, IsCut) = (false, false, _grid.IsPartial(mcu));
        for (int y = 0, at = 0; y < Height; y++)
        {
            int row = Math.Clamp(top + y, 0, picture.Height - 1);
            int dy = SideOf(y, Height, _grid.Border.Y, mcu.Y, _grid.Frame.McuRows);
            for (int x = 0; x < Stride; x++, at++)
            {
                int column = Math.Clamp(left + x, 0, picture.Width - 1);
                int dx = SideOf(x, Stride, _grid.Border.X, mcu.X, _grid.Frame.McusPerRow);
                bool isRingX = x == 0 || x == Stride - 1, isRingY = y == 0 || y == Height - 1, isRing = isRingX || isRingY;
                Rgb pixel = Given[at] = picture[column, row];
                PixelRole role = (isRingX && dx == 0) || (isRingY && dy == 0) ? PixelRole.Unused
                    : column != left + x || row != top + y ? (isRing ? PixelRole.Unused : PixelRole.Hidden)
                    : (dx | dy) == 0 ? PixelRole.Interior
                    : IsReliable(mcu, dx, 0) && IsReliable(mcu, 0, dy) && IsReliable(mcu, dx, dy) ? PixelRole.Shared
                    : isRing ? PixelRole.Unused : PixelRole.Unreliable;
                Roles[at] = role;
                IsClipped |= role >= PixelRole.Unreliable && pixel.IsClipped;
                IsEdited |= role == PixelRole.Interior && !pixel.IsDecodable();
            }
        }
    }

    /// <summary>
    /// Decodes the window, and compares it with the picture. It stops once the cost has reached <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public Mismatch Compare(int limit = int.MaxValue)
    {
        (int cost, int interior, int any) = (0, 0, 0);
        (ComponentWindow luma, ComponentWindow cb, ComponentWindow cr) = (Components[0], Components[Components.Length / 2], Components[^1]);
        for (int y = 0, at = 0; y < Height && cost < limit; y++)
        {
            for (int x = 0; x < Stride; x++, at++)
            {
                PixelRole role = Roles[at];
                if (role >= PixelRole.Unreliable)
                {
                    (Rgb given, int value) = (Given[at], luma.Samples[at]);
                    (int r, int g, int b) = IsGray ? (value, value, value) : YCbCr.ToRgb(value, cb.Value(x, y), cr.Value(x, y), 255);
                    int error = Math.Abs(r - given.R) + Math.Abs(g - given.G) + Math.Abs(b - given.B);
                    if (error != 0)
                    {
                        any += error;
                        interior += role == PixelRole.Interior ? error : 0;
                        cost += role == PixelRole.Unreliable && !given.IsClipped ? Math.Abs(given.Component(0) - value)
                            : WeightOf(role) * error;
                    }
                }
            }
        }

        return new Mismatch(cost, interior == 0, any == 0);
    }

    /// <summary>Which neighbour a column or row of pixels depends on: −1, 0 for none, or 1.</summary>
    [MethodImpl(Jit.Inline)]
    private static int SideOf(int at, int length, int border, int mcu, int mcus) =>
        border == 0 ? 0 : at <= 1 && mcu > 0 ? -1 : at >= length - 2 && mcu < mcus - 1 ? 1 : 0;

    [MethodImpl(Jit.Inline)]
    private bool IsReliable(Mcu mcu, int dx, int dy) =>
        (dx | dy) == 0 || _image.ExplainsInterior[_grid.IndexOf(new((short)(mcu.X + dx), (short)(mcu.Y + dy)))];
}

/// <summary>How far an MCU's decoded pixels are from the picture's.</summary>
/// <param name="Cost">The weighted errors that the MCU can be blamed for.</param>
/// <param name="ExplainsInterior">Whether the pixels that depend on it alone are exact.</param>
/// <param name="IsExact">Whether all are.</param>
internal readonly record struct Mismatch(int Cost, bool ExplainsInterior, bool IsExact);
