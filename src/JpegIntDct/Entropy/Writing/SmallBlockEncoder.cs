using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>
/// Encodes a sequential scan (T.81 F.1.2) of <see cref="SmallBlocks"/>, which end after fewer than 64 coefficients, with fitted tables.
/// </summary>
internal sealed unsafe class SmallBlockEncoder : FittedEncoder
{
    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        int last = Scan.End, count = TokenCount;

        // Each token stands for at least one coefficient.
        Span<uint> tokens = Reserve((end - mcu) * Scan.UnitsInMcu * (last + 1));
        for (; mcu < end; mcu++)
        {
            for (int u = 0; u < Scan.UnitsInMcu; u++)
            {
                short* block = units[u].First + (mcu * units[u].Step);
                int member = (int)units[u].Member, run = 0;
                uint ac = AcTable(Scan.Members[member].AcSlot);
                tokens[count++] = ValueToken(DcTable(Scan.Members[member].DcSlot), 0, block[0] - Predictions[member], MostSize + 1);
                Predictions[member] = block[0];
                for (int k = 1; k <= last; k++)
                {
                    int value = block[ZigZag.Natural[k]];
                    if (value == 0)
                    {
                        run++;
                        continue;
                    }

                    for (; run > 15; run -= 16)
                    {
                        tokens[count++] = Token(ac, 0xF0);
                    }

                    tokens[count++] = ValueToken(ac, run, value, MostSize);
                    run = 0;
                }

                if (run > 0)
                {
                    tokens[count++] = Token(ac, 0);
                }
            }
        }

        TokenCount = count;
    }
}
