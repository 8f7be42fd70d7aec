using System.Globalization;
using System.Text;
using Settlement.Cli;
using Settlement.Cli.Output;

using var startUp = new StartUp(args);

// Results and messages are the same bytes in every locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { NewLine = "\n" };
using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
return await CommandLine.Run(args, new Terminal(output, errors, !Console.IsOutputRedirected, !Console.IsErrorRedirected));

/// <summary>Declared so that ASP.NET Core's source generator does not make it public.</summary>
internal sealed partial class Program;
