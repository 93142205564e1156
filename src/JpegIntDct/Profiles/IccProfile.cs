using System.Numerics;

namespace JpegIntDct.Profiles;

/// <summary>
/// An ICC profile of version 2 or 4, read as the way from its device's colours to linear sRGB, with the perceptual intent.
/// Reading one that is damaged or unsupported throws <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class IccProfile
{
    private const int HeaderLength = 128;
    private const int MostTags = 1024;

    /// <summary>The inverse of sRGB's primaries, adapted to D50 by Bradford's method.</summary>
    private static readonly MatrixStep XyzToSrgb = new(
        new Vector4(3.1341864f, -0.9787485f, 0.0719639f, 0),
        new Vector4(-1.6172089f, 1.9161301f, -0.2289939f, 0),
        new Vector4(-0.4906941f, 0.0334334f, 1.4057537f, 0));

    private readonly ProfileData _data;
    private readonly Dictionary<string, int> _entries = [];
    private readonly bool _givesLab;
    private readonly ColorStep[] _steps;

    public IccProfile(ReadOnlyMemory<byte> bytes)
    {
        _data = new ProfileData(bytes);
        if (bytes.Length < HeaderLength || _data.Signature(36) != "acsp")
        {
            throw ProfileData.Unusable("it does not start as a profile does.");
        }

        CheckKind();
        Channels = _data.Signature(16) switch
        {
            "GRAY" => 1,
            "RGB " => 3,
            "CMYK" => 4,
            string other => throw ProfileData.Unusable($"its colour space is '{other}', and not grey, RGB or CMYK."),
        };
        _givesLab = _data.Signature(20) == "Lab ";
        ReadTagTable();
        IsSeparable = !Has("A2B0") && !_givesLab;
        ColorStep[] toXyz = Has("A2B0") ? LookupTags.Read(Tag("A2B0"), Channels, _givesLab) : ReadCurvesAndMatrix();
        _steps = [.. toXyz, ToZero(BlackPoint(toXyz)), XyzToSrgb];
    }

    /// <summary>1 for grey, 3 for RGB and 4 for CMYK.</summary>
    public int Channels { get; }

    /// <summary>Whether each channel adds its own light, whatever the others are: the case of curves and a matrix.</summary>
    public bool IsSeparable { get; }

    /// <summary>Takes channels from 0 to 1, where ink is 1. Colours outside sRGB's gamut come out below 0 or above 1.</summary>
    public Vector4 ToLinearSrgb(Vector4 color) => ColorStep.ApplyAll(_steps, color);

    /// <summary>
    /// Black point compensation (ISO 18619): scales XYZ so that this black becomes sRGB's, which is zero, and white stays.
    /// </summary>
    private static MatrixStep ToZero(Vector4 black)
    {
        Vector4 white = ColorStep.D50 + Vector4.UnitW, scale = white / (white - black);
        return MatrixStep.Diagonal(scale, -black * scale);
    }

    private void CheckKind()
    {
        if (_data.Byte(8) > 4)
        {
            throw ProfileData.Unusable($"its version is {_data.Byte(8)}, and only 2 and 4 are supported.");
        }

        if (_data.Signature(12) is "link" or "abst" or "nmcl" || _data.Signature(20) is not ("XYZ " or "Lab "))
        {
            throw ProfileData.Unusable(
                $"it does not describe an image's colours: its class is '{_data.Signature(12)}', and it leads to '{_data.Signature(20)}'.");
        }
    }

    private void ReadTagTable()
    {
        long count = _data.UInt32(HeaderLength);
        if (count > MostTags)
        {
            throw ProfileData.Unusable($"it claims {count} tags, and the limit is {MostTags}.");
        }

        for (int i = 0, at = HeaderLength + 4; i < count; i++, at += 12)
        {
            _entries.TryAdd(_data.Signature(at), at);
        }
    }

    private bool Has(string tag) => _entries.ContainsKey(tag);

    private ProfileData Tag(string name) => _entries.TryGetValue(name, out int at)
        ? _data.Slice(_data.UInt32(at + 4), _data.UInt32(at + 8))
        : throw ProfileData.Unusable($"it lacks the tag '{name}'.");

    /// <summary>ICC.1 annex F.2 and F.3.</summary>
    private ColorStep[] ReadCurvesAndMatrix()
    {
        CurveStep Curves(params string[] tags) => new([.. tags.Select(tag => ToneCurve.Read(Tag(tag), out _))]);

        Vector4 Primary(string tag) => Tag(tag) is { Type: "XYZ " } data
            ? LookupTags.Three(data, 8, 4)
            : throw ProfileData.Unusable($"its tag '{tag}' holds no colour.");

        return Channels switch
        {
            1 when _givesLab => [Curves("kTRC"), MatrixStep.Diagonal(new Vector4(100, 0, 0, 0)), new LabStep()],
            1 => [Curves("kTRC"), new MatrixStep(ColorStep.D50, default, default)],
            3 => [Curves("rTRC", "gTRC", "bTRC"), new MatrixStep(Primary("rXYZ"), Primary("gXYZ"), Primary("bXYZ"))],
            _ => throw ProfileData.Unusable("it lacks the tag 'A2B0'."),
        };
    }

    /// <summary>
    /// Version 4 fixes the black of perceptual tables (ICC.1 6.3.4.3). Otherwise it is the darkest colour that the device can be asked
    /// for, made neutral, and no lighter than middle grey. As in LittleCMS, that also holds for tables that come with curves.
    /// </summary>
    private Vector4 BlackPoint(ColorStep[] toXyz)
    {
        const float MiddleGray = 0.18418652f;
        if (_data.Byte(8) == 4 && Has("A2B0"))
        {
            if (Channels == 4 || !Has(Channels == 1 ? "kTRC" : "rTRC"))
            {
                return new Vector4(0.00336f, 0.0034731f, 0.00287f, 0);
            }

            toXyz = Has("A2B1") ? LookupTags.Read(Tag("A2B1"), Channels, _givesLab) : toXyz;
        }

        return ColorStep.D50 * Math.Clamp(ColorStep.ApplyAll(toXyz, Channels == 4 ? Vector4.One : Vector4.Zero).Y, 0, MiddleGray);
    }
}
