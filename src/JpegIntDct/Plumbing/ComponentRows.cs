using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>One full-size row of each of up to four components.</summary>
internal ref struct ComponentRows
{
    public Span<byte> First;
    public Span<byte> Second;
    public Span<byte> Third;
    public Span<byte> Fourth;

    public Span<byte> this[int component]
    {
        [MethodImpl(Jit.Inline)]
        readonly get => component == 0 ? First : component == 1 ? Second : component == 2 ? Third : Fourth;

        [MethodImpl(Jit.Inline)]
        set
        {
            switch (component)
            {
                case 0:
                    First = value;
                    break;
                case 1:
                    Second = value;
                    break;
                case 2:
                    Third = value;
                    break;
                default:
                    Fourth = value;
                    break;
            }
        }
    }
}
