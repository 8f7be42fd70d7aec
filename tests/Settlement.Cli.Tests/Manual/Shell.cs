using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Settlement.Cli.Tests.Manual;

/// <summary>
/// Bash in a folder that is also its home. Quotes, pipes and other programs are Bash's own, but <c>settlement</c> is a function
/// that hands its arguments to this process, which has the product's code compiled already.
/// </summary>
internal sealed class Shell : IDisposable
{
    // Each message is fields that end in NUL. The test's come in on descriptor 4, and the shell's go out on 3.
    private const string Script = """
        exec 3>&1 4<&0
        set -o pipefail
        settlement() {
          local output errors code
          printf '%s\0' settlement "$PWD" $# "$@" >&3
          IFS= read -r -d '' -u 4 output; IFS= read -r -d '' -u 4 errors; read -r -d '' -u 4 code
          printf %s "$output"; printf %s "$errors" >&2
          return "$code"
        }
        curl() { command curl --silent --show-error --fail --noproxy '*' "$@"; }
        while IFS= read -r -d '' -u 4 command; do
          eval "$command" >"$HOME/.printed" 2>&1 </dev/null
          printf '%s\0' done $? "$(<"$HOME/.printed")" >&3
        done
        """;

    private readonly Process bash;
    private readonly Func<string[], Task<Outcome>> settlement;

    public Shell(Scratch folder, Func<string[], Task<Outcome>> settlement)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        this.settlement = settlement;
        bash = Process.Start(
            new ProcessStartInfo("bash", ["-c", Script])
            {
                WorkingDirectory = folder.Root,
                Environment = { ["HOME"] = folder.Root, ["LC_ALL"] = "C" },
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                StandardInputEncoding = utf8,
                StandardOutputEncoding = utf8,
            }
        );
    }

    public static bool Has(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Join(folder, program)));

    /// <returns>The exit code, and what a terminal would show.</returns>
    public async Task<(int ExitCode, string Printed)> Type(string command)
    {
        bash.StandardInput.Write($"{command}\0");
        while (Field() == "settlement")
        {
            var (folder, arguments) = (Field(), Enumerable.Range(0, Number()).Select(_ => Field()).ToArray());
            var outcome = await CurrentFolder.Within(folder, () => settlement(arguments));
            bash.StandardInput.Write($"{outcome.Output}\0{outcome.Errors}\0{outcome.ExitCode}\0");
        }

        return (Number(), Field());
    }

    public void Dispose()
    {
        bash.Kill(entireProcessTree: true);
        bash.WaitForExit();
        bash.Dispose();
    }

    private int Number() => int.Parse(Field(), CultureInfo.InvariantCulture);

    private string Field()
    {
        var text = new StringBuilder();
        for (int letter; (letter = bash.StandardOutput.Read()) != 0; )
        {
            text.Append(letter > 0 ? (char)letter : throw new EndOfStreamException("The shell has exited."));
        }

        return text.ToString();
    }
}

public sealed class ShellTheoryAttribute : TheoryAttribute
{
    public ShellTheoryAttribute() => Skip = Shell.Has("bash") ? null : "Needs Bash.";
}
