using JpegIntDct.Cli;

string name = Launch.Name;
args = Tool.IsClassic(name) ? [name, .. args] : args;

// cjpeg and djpeg stream, and touch too little memory to gain.
if (args is not ["cjpeg" or "djpeg", ..])
{
    Libc.PreferHugePages();
}

return Tool.Run(args, new Terminal());
