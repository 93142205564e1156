using System.Numerics;

namespace JpegIntDct.Conformance;

/// <summary>The solutions that have one D, from its prime factors.</summary>
/// <remarks>
/// The even half is F² + B² = 2D². Every odd half is (G, E, C, A) = (b·e, (b + a)·f, (b − a)·f, a·e), as in
/// the rotation form, with (a² + b²)(e² + 2f²) = 4D². These are norms of numbers x + y√−1 and x + y√−2,
/// which factor uniquely into primes, so all are found by dividing the prime factors of 4D² between the two in every way.
/// </remarks>
internal sealed class Halves
{
    private readonly Dictionary<(int Root, int Prime, int Power), Quadratic[]> _known = [];

    /// <summary>The solutions with this D that have no common factor, and whose F and B pass the filter.</summary>
    public IEnumerable<OrthogonalDct> Solutions(int d, Func<long, long, bool> evenFilter)
    {
        // If D is even, the identities modulo 8 force all seven integers to be even, which is a common factor.
        if (d % 2 == 0)
        {
            return [];
        }

        List<(int Prime, int Power)> factors = Factor(d);
        IEnumerable<Quadratic> evens = WithNorm(1, 2, 1);
        foreach ((int prime, int power) in factors)
        {
            evens = [.. from even in evens from factor in WithNorm(1, prime, 2 * power) select even * factor];
        }

        (long F, long B)[] wanted =
            [.. evens.Select(even => even.Sorted).Distinct().Where(even => even.Large > d && evenFilter(even.Large, even.Small))];
        return wanted.Length == 0 ? [] :
            from odd in OddHalves(factors)
            from even in wanted
            where odd.G > even.F && even.F > odd.E && odd.E > d && d > odd.C && odd.C > even.B && even.B > odd.A && odd.A > 0
            where new BigInteger[] { odd.G, odd.E, odd.C, odd.A, even.F, even.B, d }.Aggregate(BigInteger.GreatestCommonDivisor).IsOne
            select new OrthogonalDct((int)odd.G, (int)even.F, (int)odd.E, d, (int)odd.C, (int)even.B, (int)odd.A);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int Prime, int Power)> Factor(int odd)
    {
        List<(int, int)> factors = [];
        for (int divisor = 3; odd > 1; divisor += 2)
        {
            int prime = divisor * divisor > odd ? odd : divisor, power = 0;
            for (; odd % prime == 0; odd /= prime)
            {
                power++;
            }

            if (power > 0)
            {
                factors.Add((prime, power));
            }
        }

        return factors;
    }

    /// <summary>A number x + y√−root whose norm is the prime; null if the prime does not split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Quadratic? Split(int root, int prime)
    {
        for (long y = 1; root * y * y <= prime; y++)
        {
            long rest = prime - (root * y * y), x = (long)Math.Sqrt(rest);
            if (x * x == rest)
            {
                return new(x, y, root);
            }
        }

        return null;
    }

    private IEnumerable<(long G, long E, long C, long A)> OddHalves(List<(int Prime, int Power)> factors)
    {
        (Quadratic Outer, Quadratic Inner)[] pairs = [(new(1, 0, 1), new(1, 0, 2))];
        foreach ((int prime, int power) in factors.Append((2, 1)))
        {
            pairs =
            [
                .. from share in Enumerable.Range(0, (2 * power) + 1)
                   from outer in WithNorm(1, prime, share)
                   from inner in WithNorm(2, prime, (2 * power) - share)
                   from pair in pairs
                   select (pair.Outer * outer, pair.Inner * inner),
            ];
        }

        return pairs.Select(pair =>
        {
            ((long b, long a), long e, long f) = (pair.Outer.Sorted, Math.Abs(pair.Inner.X), Math.Abs(pair.Inner.Y));
            return (b * e, (b + a) * f, (b - a) * f, a * e);
        }).Distinct();
    }

    /// <summary>Every number whose norm is this power of a prime, up to multiplication by a unit.</summary>
    private Quadratic[] WithNorm(int root, int prime, int power)
    {
        if (!_known.TryGetValue((root, prime, power), out Quadratic[]? numbers))
        {
            // The two factors of 2 differ only by a unit.
            _known[(root, prime, power)] = numbers = Split(root, prime) is Quadratic factor
                ? [.. Enumerable.Range(0, prime == 2 ? 1 : power + 1)
                    .Select(i => factor.Power(power - i) * (factor with { Y = -factor.Y }).Power(i))]
                : power % 2 == 0 ? [new Quadratic(prime, 0, root).Power(power / 2)] : [];
        }

        return numbers;
    }

    /// <summary>X + Y√−Root, whose norm is X² + Root·Y².</summary>
    private readonly record struct Quadratic(long X, long Y, int Root)
    {
        public (long Large, long Small) Sorted => (Math.Max(Math.Abs(X), Math.Abs(Y)), Math.Min(Math.Abs(X), Math.Abs(Y)));

        public static Quadratic operator *(Quadratic a, Quadratic b) =>
            new((a.X * b.X) - (a.Root * a.Y * b.Y), (a.X * b.Y) + (a.Y * b.X), a.Root);

        public Quadratic Power(int exponent) => exponent == 0 ? new(1, 0, Root) : this * Power(exponent - 1);
    }
}
