namespace JpegIntDct.Profiles;

/// <summary>The transforms of the profiles that were used last. A server meets the same few again and again.</summary>
/// <param name="mostProfiles">How many to keep.</param>
/// <param name="mostBytes">The most that their lengths may add up to.</param>
internal sealed class TransformCache(int mostProfiles, int mostBytes)
{
    /// <summary>The latest comes first.</summary>
    private readonly List<(byte[] Profile, SrgbTransform Transform)> _entries = [];

    public static TransformCache Shared { get; } = new(8, 8 << 20);

    /// <exception cref="InvalidDataException">The profile is damaged or unsupported.</exception>
    public SrgbTransform For(ReadOnlySpan<byte> profile)
    {
        lock (_entries)
        {
            if (MoveToFront(profile))
            {
                return _entries[0].Transform;
            }
        }

        // The transform reads its tables in place, and the caller's memory may change.
        byte[] copy = profile.ToArray();
        var transform = new SrgbTransform(new IccProfile(copy));
        lock (_entries)
        {
            if (copy.Length <= mostBytes && !MoveToFront(profile))
            {
                _entries.Insert(0, (copy, transform));
                while (_entries.Count > mostProfiles || _entries.Sum(entry => entry.Profile.Length) > mostBytes)
                {
                    _entries.RemoveAt(_entries.Count - 1);
                }
            }
        }

        return transform;
    }

    /// <summary>False if the profile is not there.</summary>
    private bool MoveToFront(ReadOnlySpan<byte> profile)
    {
        for (int i = 0; i < _entries.Count; i++)
        {
            if (profile.SequenceEqual(_entries[i].Profile))
            {
                _entries.Insert(0, _entries[i]);
                _entries.RemoveAt(i + 1);
                return true;
            }
        }

        return false;
    }
}
