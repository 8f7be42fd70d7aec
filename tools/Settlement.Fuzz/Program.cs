using System.Text;
using Settlement.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["seed", var name, var folder]:
        Seed(Target.Named(name), folder);
        return 0;
    case ["fuzz", var name]:
        Fuzz(name);
        return 0;
    case ["replay", var name, .. var files]:
        var target = Target.Named(name);
        // Every file is tried, so that each fault is printed.
        return files.Where(file => Fails(target, file)).ToList().Count == 0 ? 0 : 1;
    default:
        Console.Error.WriteLine("usage: Settlement.Fuzz seed TARGET FOLDER | fuzz TARGET | replay TARGET FILE...");
        return 2;
}

static void Seed(Target target, string folder)
{
    var seeds = Directory.CreateDirectory(Path.Join(folder, "seeds"));
    foreach (var (index, seed) in target.Seeds.Index())
    {
        File.WriteAllBytes(Path.Join(seeds.FullName, $"seed-{index}"), seed);
    }

    var escaped = target
        .Words.Split(' ')
        .Select(word => string.Concat(Encoding.UTF8.GetBytes(word).Select(code => $"\\x{code:x2}")));
    File.WriteAllLines(Path.Join(folder, "words"), escaped.Select(word => $"\"{word}\""));
}

// The inputs run in a child process, which is started again after a hang.
static void Fuzz(string name)
{
    // Instrumented code may not run until the fuzzer has begun, so the target is made on first use.
    Target? target = null;
    Fuzzer.OutOfProcess.Run(stream =>
    {
        using var input = new MemoryStream();
        stream.CopyTo(input);
        (target ??= Target.Named(name)).Check(input.ToArray());
    });
}

static bool Fails(Target target, string file)
{
    try
    {
        target.Check(File.ReadAllBytes(file));
        return false;
    }
    catch (Exception fault)
    {
        Console.WriteLine($"{file}: {fault}");
        return true;
    }
}
