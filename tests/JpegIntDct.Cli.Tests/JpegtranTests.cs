using CsCheck;

namespace JpegIntDct.Cli.Tests;

public class JpegtranTests
{
    private static readonly string[] Turns =
        ["-rotate 90", "-rotate 180", "-rotate 270", "-flip h", "-flip v", "-transpose", "-transverse"];

    private static readonly JpegMetadata Camera = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail(6)).WithIccProfile(Tagged.Icc(300))
        .WithXmp(Tagged.Xmp()).WithComments("hello").WithDensity(new JpegDensity(72, 144));

    [Test]
    public void RandomEditsGiveLibjpegsBytes()
    {
        ToolRun.OfLibjpeg("jpegtran", "-version");
        using var scratch = new Scratch();
        int succeeded = 0;
        Seeded.Holds(Gen.Int, seed =>
        {
            string[] args = ["jpegtran", .. RandomCommand(new Random(seed), scratch)];
            ToolRun theirs = ToolRun.OfLibjpeg(args), ours = ToolRun.Of(args);

            // Where no whole block is covered, libjpeg silently drops nothing.
            if (!ours.Error.Contains("covers no whole block"))
            {
                Assert.That(ours.Exit, Is.EqualTo(theirs.Exit), $"{string.Join(' ', args)}\n{ours.Error}{theirs.Error}");
                Assert.That(ours.Exit != 0 || ours.Output.SequenceEqual(theirs.Output), string.Join(' ', args));
                succeeded += ours.Exit == 0 ? 1 : 0;
            }
        }, 300);
        Assert.That(succeeded, Is.GreaterThan(150));
    }

    [Test]
    public void AutoOrientKeepsTheMetadataAndTheModeAndFixesTheTag()
    {
        ToolRun run = ToolRun.Piping(Photo(48, 32, progressive: true), "jpegtran", "-autoorient").Succeeded();
        JpegInfo info = Jpeg.ReadInfo(run.Output);

        Assert.That((info.Width, info.Height, info.Process), Is.EqualTo((32, 48, JpegProcess.Progressive)));
        Assert.That((info.Metadata.Orientation, info.Metadata.IccProfile.Length), Is.EqualTo((JpegOrientation.Normal, 300)));
        Assert.That(run.Error, Does.Contain("previews of the old image were dropped"));
    }

    [TestCase("-autoorient", 2, "trimmed off")]
    [TestCase("-autoorient -trim", 0, "")]
    [TestCase("-autoorient -perfect", 1, "not perfect")]
    [TestCase("-autoorient -strict", 1, "trimmed off")]
    [TestCase("-optimize", 0, "data after the image")]
    [TestCase("-copy all -flip h", 2, "data after the image")]
    [TestCase("-crop 16x16 -copy all -rotate 90", 2, "-strip previews")]
    [TestCase("-crop 16x16+40+0", 1, "not inside the 48×37 image")]
    [TestCase("-crop 99x99 -rotate 90", 1, "cannot go with a turn")]
    [TestCase("-crop 8x8 -wipe 8x8", 1, "only one of")]
    [TestCase("-rotate 90 -flip h", 1, "only one of")]
    [TestCase("-roll 8x8", 1, "-roll cannot be '8x8'")]
    [TestCase("-roll +0+16 -perfect", 1, "not perfect")]
    [TestCase("-drop +0+0", 1, "needs two values")]
    [TestCase("-strip exif", 0, "no longer show upright")]
    [TestCase("-strip gps", 1, "-strip cannot be 'gps'")]
    public void LossesAndMistakesAreNamed(string switches, int exit, string message)
    {
        byte[] input = [.. Photo(48, 37), .. message.Length > 0 ? "video"u8 : []];
        ToolRun run = ToolRun.Piping(input, ["jpegtran", .. switches.Split(' ')]);

        Assert.That(run.Exit, Is.EqualTo(exit), run.Error);
        Assert.That(run.Error, Does.Contain(message));
        Assert.That(run.Output.Length == 0, Is.EqualTo(exit == 1));
    }

    [Test]
    public void MetadataSwitchesLeaveTheImageDataAlone()
    {
        using var scratch = new Scratch();
        byte[] before = [.. Photo(48, 37, progressive: true), .. "video"u8], xmp = Tagged.Xmp(" dc:title='new'");
        string path = scratch.Write("photo.jpg", before);
        ToolRun.Of(
            "jpegtran", "-strip", "icc,comments", "-comment", "naïve", "-orientation", "3", "-density", "600", "-xmp",
            scratch.Write("x.xmp", xmp),
            "-outfile", path, path).Succeeded();
        byte[] after = scratch.Read("photo.jpg");
        JpegMetadata metadata = Jpeg.ReadInfo(after).Metadata;

        Assert.That(FromTables(after), Is.EqualTo(FromTables(before)));
        Assert.That((metadata.Orientation, metadata.Density, metadata.IccProfile.Length),
            Is.EqualTo((JpegOrientation.Rotate180, (JpegDensity?)new(600, 600), 0)));
        Assert.That(metadata.Comments.Single(), Is.EqualTo("naïve"));
        Assert.That(metadata.Xmp.ToArray(), Is.EqualTo(xmp));
        Assert.That(
            ToolRun.Piping(before, "jpegtran", "-strip", "all").Succeeded().Output,
            Is.EqualTo(Jpeg.Encode(Pictures.Scene(48, 37).View, new EncodeOptions { Progressive = true })));

        static byte[] FromTables(byte[] file) => file[file.AsSpan().IndexOf(new byte[] { 0xFF, 0xDB, 0, 67, 0 })..];
    }

    [TestCase("location", "NORTH?", "may hold a position")]
    [TestCase("location,trailer", "ftyp", "")]
    [TestCase("iptc", "A caption", "")]
    [TestCase("private", "MotionPhoto", "")]
    [TestCase("all", "Exif", "-autoorient turns it first")]
    public void StrippingRemovesWhatItNames(string list, string text, string notice)
    {
        byte[] photo = Phones.MotionPhoto(32, 16, Phones.GainMap(8, 8), orientation: 6);
        photo = Phones.With(photo, Phones.Photoshop((0x0404, Phones.Iptc((120, "A caption")))));
        ToolRun run = ToolRun.Piping(photo, "jpegtran", "-strip", list).Succeeded();

        Assert.That(System.Text.Encoding.Latin1.GetString(photo), Does.Contain(text));
        Assert.That(System.Text.Encoding.Latin1.GetString(run.Output), Does.Not.Contain(text));
        Assert.That(run.Error, notice == "" ? Is.Empty : Does.Contain(notice));
    }

    [Test]
    public void LibjpegsOwnSwitchesTurnAGainMapToo()
    {
        byte[] photo = Phones.MotionPhoto(32, 16, Phones.GainMap(16, 8));
        byte[] turned = ToolRun.Piping(photo, "jpegtran", "-copy", "all", "-rotate", "90").Succeeded().Output;

        Assert.That(Jpeg.ReadInfo(Phones.FurtherPictures(turned).Single()).Height, Is.EqualTo(16));
    }

    [Test]
    public void RollingBackUndoesRolling()
    {
        byte[] plain = ToolRun.Piping(Photo(70, 50), "jpegtran").Output,
            rolled = ToolRun.Piping(plain, "jpegtran", "-roll", "+16-32").Succeeded().Output;

        Assert.That(rolled, Is.Not.EqualTo(plain));
        Assert.That(ToolRun.Piping(rolled, "jpegtran", "-roll", "-16+32").Output, Is.EqualTo(plain));
    }

    [Test]
    public void DecodeTurnsThePictureUprightUnlessToldNotTo()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("photo.jpg", Photo(48, 37));
        ToolRun.Of("decode", path, "-o", scratch["upright.png"]).Succeeded();
        ToolRun.Of("decode", path, "--no-orient", "-o", scratch["stored.png"]).Succeeded();
        ToolRun.Of("encode", scratch["upright.png"], "-o", scratch["again.jpg"]).Succeeded();

        Assert.That((Pictures.Load(scratch["upright.png"]).Width, Pictures.Load(scratch["stored.png"]).Width), Is.EqualTo((37, 48)));
        Assert.That(Jpeg.ReadInfo(scratch.Read("again.jpg")).Metadata.Orientation, Is.EqualTo(JpegOrientation.Normal));
    }

    private static byte[] Photo(int width, int height, bool progressive = false) =>
        Jpeg.Encode(Pictures.Scene(width, height).View, new EncodeOptions { Metadata = Camera, Progressive = progressive });

    private static string[] RandomCommand(Random random, Scratch scratch)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string Maybe(string text, int oneIn = 4) => random.Next(oneIn) == 0 ? text : "";

        (int width, int height) = (Pick(random.Next(1, 90), 64), Pick(random.Next(1, 90), 48));
        PixelFormat format = Pick(PixelFormat.Rgb24, PixelFormat.Rgb24, PixelFormat.Rgb24, PixelFormat.Gray8, PixelFormat.Cmyk32);
        var options = new EncodeOptions
        {
            Sampling = Pick(Enum.GetValues<ChromaSampling>()),
            Metadata = Pick(null, Camera),
            Progressive = Pick(false, true),
        };
        options = format == PixelFormat.Rgb24 && random.Next(8) == 0 ? options with { ColorSpace = JpegColorSpace.Rgb } : options;
        byte[] file = Jpeg.Encode(Pictures.Scene(width, height, format).View, options);

        // A camera's file starts with Exif, and has no JFIF.
        string input = scratch.Write(
            "in.jpg", options.Metadata is not null && file[3] == 0xE0 && Pick(false, true) ? [.. file[..2], .. file[20..]] : file);
        string patch = scratch.Write("patch.jpg", Jpeg.Encode(
            Pictures.Scene(random.Next(1, width + 1), random.Next(1, height + 1), format, seed: 2).View,
            options with { Quality = Pick(75, 50, 90) }));

        // libjpeg never finishes reflecting an image that is narrower than an MCU.
        string Length(int side) => $"{random.Next(1, side + 1)}{(width < 32 ? "" : Pick("", "", "f", "r"))}";
        string Offset(int side) => $"{Pick('+', '+', '-')}{Pick(0, random.Next((side / 2) + 1))}";
        string Region(int x, int y) => $"{Pick(Length(x), Length(x), "")}{Pick($"x{Length(y)}", "")}{Offset(width)}{Offset(height)}";
        string edit = Pick(
            Pick(Turns),
            $"{Pick(Turns)} -crop {Region(width, height)}",
            $"-crop {Region(width, height)}",
            $"-crop {Region(3 * width, 2 * height)}",
            $"-wipe {Region(width, height)}",
            $"-drop {Offset(width)}{Offset(height)} PATCH",
            "");
        string others =
            $"{Maybe("-trim", 2)} {Maybe("-perfect", 8)} {Maybe("-grayscale", 8)} {Maybe("-optimize")} {Maybe("-progressive")} " +
            $"{Maybe(Pick("-restart 1", "-restart 3B"))} {Maybe($"-copy {Pick("none", "icc", "all", "all")}", 2)}";
        return [.. $"{edit} {others}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word == "PATCH" ? patch : word), input];
    }
}
