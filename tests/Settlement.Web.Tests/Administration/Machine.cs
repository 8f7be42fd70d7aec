using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Settlement.Web.Tests.Administration;

/// <summary>
/// A folder that stands for the guide's machine once the tool is installed. Its paths move into the folder, and its roles and
/// databases get names of their own on the tests' server. The shell finds only the programs that are listed here, and this class
/// stands in for systemd.
/// </summary>
internal sealed class Machine : IDisposable
{
    private static readonly string[] Programs =
    [
        "openssl",
        "psql",
        "createdb",
        "dropdb",
        "cat",
        "chmod",
        "date",
        "install",
        "ls",
        "mkdir",
        "tail",
    ];

    private readonly TestDatabase server = new(Provider.PostgreSql);
    private readonly string prefix = $"settlement_{Guid.NewGuid():N}_";

    public Machine()
    {
        var tool = Tool.Process();
        Script(
            "opt/settlement/settlement",
            $"exec '{LinuxFactAttribute.Find(tool.FileName) ?? tool.FileName}' '{tool.ArgumentList[0]}' \"$@\""
        );
        Script("bin/runuser", "shift 3; exec \"$@\"");
        Script("bin/systemctl", $"echo \"$@\" >>'{Folder["systemctl"]}'");
        File.CreateSymbolicLink(Folder["bin/settlement"], Folder["opt/settlement/settlement"]);
        Array.ForEach(Programs, program =>
            Script($"bin/{program}", $"PATH=/usr/bin:/bin exec '{LinuxFactAttribute.Find(program)}' \"$@\"")
        );
        Directory.CreateDirectory(Folder["etc/settlement"]);
    }

    public Scratch Folder { get; } = new();

    /// <summary>What the guide has asked of systemd.</summary>
    public string[] Asked => File.ReadAllLines(Folder["systemctl"]);

    public string Ledger => Variables("settlement-portal")["SETTLEMENT_LEDGER"];

    private Uri Server => new(server.Location);

    public string Unit(string name) => Folder[$"etc/systemd/system/{name}"];

    /// <returns>What the commands printed.</returns>
    public async Task<string> Follow(IEnumerable<Block> blocks)
    {
        var printed = "";
        foreach (var block in blocks)
        {
            if (block.File is not null)
            {
                File.WriteAllText(Local(block.File), Local(block.Text));
                continue;
            }

            var (shell, user) = (Shell(Local(block.Text), Folder.Root), Server.UserInfo.Split(':'));
            (shell.Environment["PGHOST"], shell.Environment["PGPORT"]) = (Server.Host, $"{Server.Port}");
            (shell.Environment["PGUSER"], shell.Environment["PGPASSWORD"]) = (user[0], Uri.UnescapeDataString(user[1]));
            shell.Environment["PGDATABASE"] = Server.Segments[^1];
            printed += (await Tool.Run(shell)).Succeeded().Output;
        }

        return printed;
    }

    /// <summary>
    /// Each ExecStart of a service, in its folder and with its environment. Its user and sandbox are not applied.
    /// </summary>
    public IEnumerable<ProcessStartInfo> Commands(string service)
    {
        foreach (var state in Setting(service, "StateDirectory"))
        {
            Directory.CreateDirectory(Folder[$"var/lib/{state}"]);
        }

        foreach (var line in Setting(service, "ExecStart"))
        {
            // For systemd, $$ and %% are the plain characters. It would expand either alone.
            Assert.DoesNotMatch("[$%]", Regex.Replace(line, @"\$\$|%%", ""));
            var command = Regex.Replace(line, @"([$%])\1", "$1");
            command = command.Contains(" serve ", StringComparison.Ordinal)
                ? command.With("https://*:443", "https://127.0.0.1:0")
                : command;
            var start = Shell($"exec {command}", Setting(service, "WorkingDirectory").Single());
            foreach (var (name, value) in Variables(service))
            {
                start.Environment[name] = value;
            }

            yield return start;
        }
    }

    public void Dispose()
    {
        server.Execute($"DROP DATABASE IF EXISTS {prefix}ledger WITH (FORCE)");
        server.Execute($"DROP DATABASE IF EXISTS {prefix}drill WITH (FORCE)");
        server.Execute($"DROP ROLE IF EXISTS {prefix}owner, {prefix}service");
        server.Dispose();
        Folder.Dispose();
    }

    private string Local(string text) =>
        Regex
            .Replace(text, "/(etc|opt|var)/", $"{Folder.Root}/$1/")
            .Replace("settlement_", prefix, StringComparison.Ordinal)
            .Replace("localhost:5432", Server.Authority, StringComparison.Ordinal);

    private IEnumerable<string> Setting(string service, string name) =>
        File.ReadLines(Unit($"{service}.service"))
            .Concat(File.ReadLines(Unit("settlement-.service.d/common.conf")))
            .Where(line => line.StartsWith($"{name}=", StringComparison.Ordinal))
            .Select(line => line[(name.Length + 1)..]);

    private Dictionary<string, string> Variables(string service) =>
        Setting(service, "EnvironmentFile")
            .SelectMany(File.ReadLines)
            .Select(line => line.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);

    private ProcessStartInfo Shell(string commands, string folder)
    {
        var start = new ProcessStartInfo(LinuxFactAttribute.Find("bash"), ["-euo", "pipefail", "-c", commands])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        (start.Environment["PATH"], start.Environment["HOME"]) = (Folder["bin"], Folder["nonexistent"]);
        return start;
    }

    private void Script(string name, string command)
    {
        var path = Folder.Write(name, $"#!/bin/sh\n{command}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }
}
