using System.Buffers;
using System.Numerics;

namespace JpegIntDct.Cli;

/// <summary>GIF87a, either with LZW or with each pixel as a code of its own.</summary>
internal sealed class GifWriter : RowWriter
{
    private const int MostCodeBits = 12, MostCodes = 1 << MostCodeBits, BlockLength = 255, None = -1;

    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly byte[] _block = new byte[BlockLength];
    private readonly int _indexBits;

    /// <summary>At [string's code, index], the code of that string with the index added, or 0. Null without LZW.</summary>
    private readonly ushort[]? _longer;
    private readonly List<int> _defined = [];
    private int _string = None;
    private int _codesSinceClear;
    private int _blockLength;
    private int _bits;
    private int _bitCount;

    public GifWriter(Stream output, RowLayout layout, bool compress)
    {
        CheckSides(layout, "GIF");
        byte[] colours = layout.PaletteOrRamp();
        int depth = BitOperations.Log2((uint)Math.Max((colours.Length / 3) - 1, 1)) + 1;
        (_output, _indexBits) = (output, Math.Max(depth, 2));
        _longer = compress ? new ushort[MostCodes << _indexBits] : null;

        byte[] size = [.. Short(layout.Width), .. Short(layout.Height)];
        byte[] unused = [.. Enumerable.Repeat((byte)128, (3 << depth) - colours.Length)];
        _bytes.Write<byte>([.. "GIF87a"u8, .. size, (byte)(0x80 | ((depth - 1) * 0x11)), 0, 0, .. colours, .. unused]);
        _bytes.Write<byte>([(byte)',', 0, 0, 0, 0, .. size, 0, (byte)_indexBits]);
        Clear();
    }

    private int ClearCode => 1 << _indexBits;

    /// <summary>The code that a decoder defines on reading the code after the next. Each code sent uses one up.</summary>
    private int FreeCode => ClearCode + 2 + _codesSinceClear;

    public override void Write(Span<byte> rows)
    {
        foreach (byte index in rows)
        {
            if (_longer is null)
            {
                PutAlone(index);
            }
            else
            {
                Extend(index, _longer);
            }
        }

        _output.Write(_bytes.WrittenSpan);
        _bytes.ResetWrittenCount();
    }

    public override void Finish()
    {
        if (_string != None)
        {
            Put(_string);
        }

        Put(ClearCode + 1);
        PutBits(0, -_bitCount & 7);
        EndBlock();
        _bytes.Write("\0;"u8);
        _output.Write(_bytes.WrittenSpan);
    }

    /// <summary>Clearing before the codes would widen keeps them all one size.</summary>
    private void PutAlone(byte index)
    {
        Put(index);
        if (FreeCode >= 2 * ClearCode)
        {
            Clear();
        }
    }

    private void Extend(byte index, ushort[] longer)
    {
        int slot = (_string << _indexBits) | index;
        if (_string == None || longer[slot] != 0)
        {
            _string = _string == None ? index : longer[slot];
            return;
        }

        int code = FreeCode;
        Put(_string);
        _string = index;
        if (code < MostCodes)
        {
            longer[slot] = (ushort)code;
            _defined.Add(slot);
            return;
        }

        _defined.ForEach(defined => longer[defined] = 0);
        _defined.Clear();
        Clear();
    }

    private void Clear()
    {
        Put(ClearCode);
        _codesSinceClear = 0;
    }

    /// <summary>Sends a code in as many bits as the highest code so far takes.</summary>
    private void Put(int code)
    {
        PutBits(code, Math.Min(BitOperations.Log2((uint)FreeCode - 1) + 1, MostCodeBits));
        _codesSinceClear++;
    }

    private void PutBits(int value, int count)
    {
        _bits |= value << _bitCount;
        for (_bitCount += count; _bitCount >= 8; _bitCount -= 8, _bits >>= 8)
        {
            _block[_blockLength++] = (byte)_bits;
            if (_blockLength == BlockLength)
            {
                EndBlock();
            }
        }
    }

    private void EndBlock()
    {
        if (_blockLength > 0)
        {
            _bytes.Write<byte>([(byte)_blockLength]);
            _bytes.Write(_block.AsSpan(0, _blockLength));
            _blockLength = 0;
        }
    }
}
