using JpegIntDct;
using JpegIntDct.Conformance;
using JpegIntDct.ImageSharp;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

// The arguments are an image, and the JPEG that the tool made of it at its defaults.
(string png, byte[] jpeg) = (args[0], File.ReadAllBytes(args[1]));
byte[] pixels = Jpeg.Decode(jpeg).Pixels;

Configuration.Default.UseJpegIntDct();
using var original = Image.Load<Rgb24>(png);
using var saved = new MemoryStream();
original.SaveAsJpeg(saved);
Require(Jpeg.Decode(saved.ToArray()).Pixels.SequenceEqual(pixels), "ImageSharp saves what the tool does");

using var classic = new BitMiracle.LibJpeg.JpegImage(new MemoryStream(jpeg));
byte[] rows = [.. Enumerable.Range(0, classic.Height).SelectMany(y => classic.GetRow(y).ToBytes())];
Require(rows.SequenceEqual(Jpeg.Decode(jpeg, new() { Upsampling = Upsampling.InsideDct }).Pixels), "JpegImage has libjpeg 9's pixels");

var quality75 = new ConformanceOptions { Qualities = [75] };
Require(ConformanceReport.Run(Dct.Accurate, quality75).Passed, "int conforms");
Require(!ConformanceReport.Run(Dct.Parse("ortho24"), quality75).Passed, "ortho24 does not");

static void Require(bool holds, string claim) => Console.WriteLine(holds ? $"True: {claim}." : throw new Exception($"False: {claim}."));
