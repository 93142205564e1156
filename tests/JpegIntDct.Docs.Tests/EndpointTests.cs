using System.Diagnostics;
using System.Net;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JpegIntDct.Docs.Tests;

/// <summary>Compiles the manual's ASP.NET Core program, starts it on a free loopback port, and posts to it.</summary>
public sealed class EndpointTests : IDisposable
{
    /// <summary>Those that <c>dotnet new web</c> implies.</summary>
    private const string Usings = """
        global using System;
        global using System.IO;
        global using System.Threading;
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.AspNetCore.Hosting;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.Extensions.DependencyInjection;
        """;

    private DirectoryInfo _folder;
    private Process _server;
    private HttpClient _client;

    [OneTimeSetUp]
    public async Task StartTheServer()
    {
        _folder = Directory.CreateTempSubdirectory("jpegint-server-");
        string page = File.ReadAllText(Repository.PathOf("docs/web.md")), program = Path.Combine(_folder.FullName, "Server.dll");
        string sample = page.Split("```csharp server")[1].Split("```")[0];
        SyntaxTree[] code = [CSharpSyntaxTree.ParseText(Usings), CSharpSyntaxTree.ParseText(sample)];
        var result = CSharpCompilation.Create("Server", code, ManualTests.References).Emit(program);
        Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), Is.Empty);
        File.Copy(typeof(Jpeg).Assembly.Location, Path.Combine(_folder.FullName, "JpegIntDct.dll"));
        File.Copy(
            Path.ChangeExtension(typeof(EndpointTests).Assembly.Location, "runtimeconfig.json"),
            Path.ChangeExtension(program, "runtimeconfig.json"));

        _server = Process.Start(new ProcessStartInfo("dotnet", [program, "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
        });
        string line;
        do
        {
            line = await _server.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
            Assert.That(line, Is.Not.Null, "The server ended before it listened.");
        }
        while (!line.Contains("listening on: http://127.0.0.1:", StringComparison.Ordinal));

        // Its log must be read, or it would stall on a full pipe.
        _ = _server.StandardOutput.ReadToEndAsync();
        _client = new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
        {
            BaseAddress = new Uri(line[line.IndexOf("http://", StringComparison.Ordinal)..]),
            DefaultRequestHeaders = { ExpectContinue = true },
        };
    }

    /// <summary>NUnit calls this after the last test.</summary>
    public void Dispose()
    {
        _client?.Dispose();
        _server?.Kill();
        _server?.WaitForExit();
        _server?.Dispose();
        _folder?.Delete(recursive: true);
    }

    [Test]
    public async Task AnUploadComesBackSmallUprightAndInSrgb()
    {
        byte[] orange = [.. Enumerable.Repeat<byte[]>([200, 100, 50], 2000 * 500).SelectMany(pixel => pixel)];
        JpegMetadata metadata = JpegMetadata.Empty.WithExif(Tagged.Exif(orientation: 6)).WithIccProfile(SampleProfiles.DisplayP3);
        byte[] upload = Jpeg.Encode(new PixelView(orange, 2000, 500, PixelFormat.Rgb24), new() { Quality = 100, Metadata = metadata });

        using HttpResponseMessage response = await Post(upload);

        PixelImage image = Jpeg.Decode(await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
        Assert.That(response.Content.Headers.ContentType.MediaType, Is.EqualTo("image/jpeg"));
        Assert.That((image.Width, image.Height), Is.EqualTo((400, 1600)));
        Assert.That(image.Pixels[..3], Is.EqualTo(new byte[] { 215, 93, 31 }).Within(4));
        Assert.That(image.Metadata.Exif.IsEmpty && image.Metadata.IccProfile.IsEmpty);
    }

    [Test]
    public async Task BadUploadsAreRefusedWithTheirCause()
    {
        byte[] jpeg = Specimens.Common["progressive"];

        await AssertRefused([.. "plain text"u8], HttpStatusCode.BadRequest, "JPEG");
        await AssertRefused(jpeg[..^100], HttpStatusCode.BadRequest, "ends");
        await AssertRefused(Parts.WithSize(jpeg, 60000, 60000), HttpStatusCode.RequestEntityTooLarge, "MaxPixels");
        await AssertRefused(Parts.WithSize(jpeg, 10000, 10000), HttpStatusCode.RequestEntityTooLarge, "MaxMemory");
        await AssertRefused(new byte[30_000_001], HttpStatusCode.RequestEntityTooLarge, "");
    }

    private Task<HttpResponseMessage> Post(byte[] body) => _client.PostAsync("/shrink", new ByteArrayContent(body));

    private async Task AssertRefused(byte[] body, HttpStatusCode status, string cause)
    {
        using HttpResponseMessage response = await Post(body);

        Assert.That(response.StatusCode, Is.EqualTo(status));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain(cause));
    }
}
