using JpegIntDct.Cli;

Libc.PreferHugePages();
string name = Launch.Name;
return Tool.Run(Tool.IsClassic(name) ? [name, .. args] : args, new Terminal());
