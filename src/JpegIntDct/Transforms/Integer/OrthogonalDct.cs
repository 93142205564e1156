using JpegIntDct.Transforms.Integer;

namespace JpegIntDct;

/// <summary>
/// One of Rock Brentwood's exactly orthogonal integer transforms: T·Tᵀ = 8D²·I, so that
/// <see cref="IntegerDct.InverseUnscaled"/> undoes <see cref="IntegerDct.ForwardUnscaled"/> but for a factor of <see cref="Scale"/>².
/// </summary>
public sealed partial class OrthogonalDct : IntegerDct
{
    internal const string Prefix = "ortho:";

    /// <summary>Checks the seven integers, which stand for the cosines of π/16 to 7π/16.</summary>
    /// <exception cref="ArgumentException">They are not a solution. The message names the identity that fails.</exception>
    public OrthogonalDct(int g, int f, int e, int d, int c, int b, int a)
        : this(new SevenIntegers(g, f, e, d, c, b, a))
    {
    }

    internal OrthogonalDct(SevenIntegers n)
        : base(n.Fault is null ? n : throw new ArgumentException(n.Complaint)) =>
        Name = NameOf(n);

    /// <inheritdoc/>
    public override string Name { get; }

    /// <summary>The solutions that are named after their largest integer. Files hold these names, so none may be removed.</summary>
    internal static IReadOnlyList<SevenIntegers> Named { get; } =
    [
        new(24, 23, 20, 17, 12, 7, 6),
        new(116, 113, 96, 85, 78, 41, 12),
        new(120, 113, 100, 85, 60, 41, 30),
        new(618, 575, 428, 425, 396, 175, 24),
        new(660, 607, 606, 493, 384, 343, 148),
        new(696, 607, 580, 493, 348, 343, 174),
        new(816, 623, 600, 577, 552, 527, 34),
        new(912, 721, 660, 629, 556, 521, 78),
        new(16356, 15357, 13832, 11787, 9310, 6483, 3196),
        new(568968, 535759, 481920, 410009, 321920, 221759, 113250),
    ];

    private static string NameOf(SevenIntegers n) => Named.Contains(n) ? FormattableString.Invariant($"ortho{n.G}") : Prefix + n;
}
