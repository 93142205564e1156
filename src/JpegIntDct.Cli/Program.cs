using JpegIntDct.Cli;

string name = LaunchName.Read();
return Tool.Run(Tool.IsClassic(name) ? [name, .. args] : args, new Terminal());
