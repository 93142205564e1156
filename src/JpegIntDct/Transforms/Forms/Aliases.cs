// The numbers that scalar definitions give to a form. On .NET Standard, whose own have no operator interfaces, these are wrappers.
global using FormFloat = float;
global using FormInt = int;
