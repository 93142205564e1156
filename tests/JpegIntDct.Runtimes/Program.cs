using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using JpegIntDct;
using JpegIntDct.Runtimes;

// The arguments are folders of JPEG files and colour profiles. Standard output is the same on every runtime.
Console.Error.WriteLine(
    $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.ProcessArchitecture}, with the codec built for "
    + typeof(Jpeg).Assembly.GetCustomAttribute<TargetFrameworkAttribute>()?.FrameworkName);

CodecCases.Print();
FeatureCases.Print();
LibJpegCases.Print();
foreach (string folder in args)
{
    FileCases.Print(folder);
}
