using Equipath.Cli;

using var terminal = Terminal.OfProcess();
using var interruption = new Interruption();
return Application.Run(args, terminal, interruption.Listen);
