using JpegIntDct.Cli;

string name = Launch.Name;
return Tool.Run(Tool.IsClassic(name) ? [name, .. args] : args, new Terminal());
