using System.Runtime.InteropServices;

namespace Settlement.Cli;

/// <summary>
/// The same code, compiled whole when the tool was packed. Most of a short command's time otherwise goes on loading types.
/// It takes only commands that store nothing, so whatever it cannot finish is safely done again by the runtime.
/// </summary>
internal static unsafe class NativeImage
{
    private const string EntryPoint = "settlement_run";
    private const int HandedBack = -1;

    /// <returns>Whether the command was done.</returns>
    public static bool TryRun(string[] arguments, out int exitCode)
    {
        exitCode = HandedBack;
        var file =
            "Settlement.Native"
            + (
                OperatingSystem.IsWindows() ? ".dll"
                : OperatingSystem.IsMacOS() ? ".dylib"
                : ".so"
            );
        if (
            Takes(arguments)
            && Environment.GetEnvironmentVariable("SETTLEMENT_NATIVE") != "0"
            && NativeLibrary.TryLoad(AppContext.BaseDirectory + file, out var image)
        )
        {
            var joined = string.Join('\0', arguments);
            fixed (char* text = joined)
            {
                exitCode = ((delegate* unmanaged<char*, int, int>)NativeLibrary.GetExport(image, EntryPoint))(
                    text,
                    joined.Length
                );
            }
        }

        return exitCode != HandedBack;
    }

    private static bool Takes(string[] arguments) =>
        arguments switch
        {
            ["price" or "check", ..] => true,
            ["run" or "explain" or "compare", ..] => Array.IndexOf(arguments, "--data") >= 0,
            _ => false,
        };

    [UnmanagedCallersOnly(EntryPoint = EntryPoint)]
    private static int Run(char* text, int length)
    {
        try
        {
            using var limit = new SignalLimit();
            return Program.Run(new string(text, 0, length).Split('\0'));
        }
        catch (Exception fault)
        {
            if (Environment.GetEnvironmentVariable("SETTLEMENT_TRACE") == "1")
            {
                Console.Error.WriteLine($"The native image handed the command back: {fault}");
            }

            return HandedBack;
        }
    }
}
