using JpegIntDct.Vectors;

namespace JpegIntDct.Compatibility.Palettes;

/// <summary>
/// <see cref="PaletteMapper"/>'s error diffusion for three channels. Each pixel waits for the error of the one before,
/// so the chain between them is kept to three table loads, and the errors stay in registers.
/// </summary>
internal sealed unsafe class ColorDiffusion
{
    /// <summary>The most sixteenths that a sample can be owed, either way.</summary>
    private const int MostOwed = 16 * 255;

    private readonly Palette _palette;

    /// <summary>By sixteenths owed plus <see cref="MostOwed"/>, what to add to the sample.</summary>
    private readonly short[] _corrections = new short[(2 * MostOwed) + 1];

    /// <summary>For each channel, by a corrected sample plus 256: its part of the key, and the clamped sample.</summary>
    private readonly Step[] _steps = new Step[3 * 768];

    /// <summary>By key, the colour and its index, from when it is first needed.</summary>
    private readonly Choice[] _choices;

    /// <summary>Sixteenths owed to the next row, with a spare pixel at either end.</summary>
    private readonly short[] _owed;

    public ColorDiffusion(Palette palette, int width, Func<int, int> limit)
    {
        (_palette, _choices, _owed) = (palette, new Choice[palette.Indices.Length], new short[3 * (width + 2)]);
        for (int i = 0; i < _corrections.Length; i++)
        {
            _corrections[i] = (short)limit((i - MostOwed + 8) >> 4);
        }

        for (int i = 0; i < _steps.Length; i++)
        {
            int sample = Math.Clamp((i % 768) - 256, 0, 255);
            _steps[i] = new Step(palette.Keys[(256 * (i / 768)) + sample], (ushort)sample);
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            _steps.Chunk(768).Sum(channel => channel.Max(step => step.Key)), _choices.Length);
    }

    /// <summary>Maps a row from the left if <paramref name="direction"/> is 1, or from the right if it is −1.</summary>
    /// <remarks>
    /// An error is within ±255 and its shares sum to 16, so no index leaves <see cref="_corrections"/> or <see cref="_steps"/>.
    /// The rows are checked at the door, and the largest key when the tables are made.
    /// </remarks>
    public void Row(ReadOnlySpan<byte> pixels, Span<byte> indices, int direction)
    {
        int width = (_owed.Length / 3) - 2, first = direction > 0 ? 0 : width - 1;
        fixed (byte* firstPixel = pixels[..(3 * width)], firstIndex = indices[..width])
        fixed (short* firstOwed = _owed, corrections = &_corrections[MostOwed])
        fixed (Step* steps = &_steps[256])
        fixed (Choice* choices = _choices)
        {
            var place = new Place { Pixel = firstPixel + (3 * first), Index = firstIndex + first, Owed = firstOwed + (3 * (first + 1)) };
            place.End = place.Index + (width * direction);
            for (int key; (key = direction > 0
                ? Run<Rightwards>(&place, corrections, steps, choices)
                : Run<Leftwards>(&place, corrections, steps, choices)) >= 0;)
            {
                int index = _palette.Indices[key] >= 0 ? _palette.Indices[key] : _palette.Resolve(key);
                _choices[key] = new Choice(
                    _palette.Colors[3 * index], _palette.Colors[(3 * index) + 1], _palette.Colors[(3 * index) + 2], (byte)index, true);
            }

            for (int c = 0; c < 3; c++)
            {
                place.Owed[c - (3 * direction)] = (short)place.Below[c];
            }
        }
    }

    /// <summary>
    /// Maps pixels up to the end of the row, and returns −1. At a pixel whose key has no colour yet it stops and returns that key,
    /// because calling out to find the colour would push the loop's state out of the registers.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static int Run<TDirection>(Place* place, short* corrections, Step* steps, Choice* choices)
        where TDirection : struct, IDirection
    {
        int direction = default(TDirection).Step, missing = -1;
        byte* pixel = place->Pixel;
        short* owed = place->Owed;
        nint red = place->Last[0], green = place->Last[1], blue = place->Last[2];
        for (; place->Index != place->End; pixel += 3 * direction, owed += 3 * direction, place->Index += direction)
        {
            Step* r = steps + pixel[0] + corrections[owed[0] + (7 * red)];
            Step* g = steps + 768 + pixel[1] + corrections[owed[1] + (7 * green)];
            Step* b = steps + 1536 + pixel[2] + corrections[owed[2] + (7 * blue)];
            Choice* choice = choices + ((nint)r->Key + g->Key + b->Key);
            if (!choice->IsKnown)
            {
                missing = r->Key + g->Key + b->Key;
                break;
            }

            *place->Index = choice->Index;
            Share((nint)r->Sample - choice->Red, ref red, place->Below, owed - (3 * direction));
            Share((nint)g->Sample - choice->Green, ref green, place->Below + 1, owed - (3 * direction) + 1);
            Share((nint)b->Sample - choice->Blue, ref blue, place->Below + 2, owed - (3 * direction) + 2);
        }

        place->Pixel = pixel;
        place->Owed = owed;
        (place->Last[0], place->Last[1], place->Last[2]) = ((int)red, (int)green, (int)blue);
        return missing;
    }

    /// <summary>Settles what is owed below the pixel before, and starts on what is owed below this one.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Share(nint error, ref nint last, int* below, short* behind)
    {
        *behind = (short)(*below + (3 * error));
        *below = (int)(last + (5 * error));
        last = error;
    }

    /// <summary>The direction of a row, as a type, so that each direction gets a loop of its own with a constant step.</summary>
    private interface IDirection
    {
        int Step { get; }
    }

    private readonly struct Rightwards : IDirection
    {
        public int Step => 1;
    }

    private readonly struct Leftwards : IDirection
    {
        public int Step => -1;
    }

    private readonly record struct Step(ushort Key, ushort Sample);

    [StructLayout(LayoutKind.Sequential, Size = 8)]
    private readonly record struct Choice(byte Red, byte Green, byte Blue, byte Index, bool IsKnown);

    /// <summary>How far a row has got, with each channel's last error and the sixteenths owed below the last pixel.</summary>
    private struct Place
    {
        public byte* Pixel;
        public byte* Index;
        public byte* End;
        public short* Owed;
        public fixed int Last[3];
        public fixed int Below[3];
    }
}
