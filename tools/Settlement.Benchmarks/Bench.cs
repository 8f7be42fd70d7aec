namespace Settlement.Benchmarks;

/// <summary>The work folder, the programs in it, and the markets that the benchmarks share.</summary>
/// <param name="year">A folder that holds Capacity Year 2016/17, or null to make one up.</param>
internal sealed class Bench(string work, string? year)
{
    public string Year => year ?? Market(facilities: 100, months: 12);

    public string this[string name] => Path.Join(work, name);

    /// <summary>Runs the contenders in turn, again and again, and prints each one's median against the first's.</summary>
    public static void Race(string title, int rounds, params Contender[] contenders)
    {
        Console.WriteLine($"\n{title} (median of {rounds}, alternating)");

        // A short race would feel the first reading of its files from disk.
        if (rounds > 3)
        {
            Array.ForEach(contenders, contender => contender.Run());
        }

        var runs = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(contenders, contender => contender.Run())).ToList();
        var medians = contenders
            .Select(
                (_, i) =>
                    (Seconds: Median(runs.Select(run => run[i].Seconds)), Megabytes: Median(runs.Select(run => run[i].Megabytes)))
            )
            .ToList();
        foreach (var (contender, (seconds, megabytes)) in contenders.Zip(medians))
        {
            Console.WriteLine(
                $"  {contender.Name, -44}{seconds, 8:F3} s {seconds / medians[0].Seconds, 7:F2}x {megabytes, 8:F0} MB "
                    + $"{megabytes / medians[0].Megabytes, 7:F2}x"
            );
        }

        static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
    }

    public Contender Tool(string name, params string[] arguments) => new(name, [this["tool/settlement"], .. arguments]);

    public Contender Baseline(string name, params string[] arguments) =>
        new(name, [this["baseline/Settlement.Baseline"], .. arguments]);

    /// <summary>A made-up market's input folder.</summary>
    public string Market(int facilities, int months) =>
        Path.Join(
            Folder(
                $"market-{facilities}-{months}",
                "demo",
                "--files-only",
                "--facilities",
                $"{facilities}",
                "--participants",
                $"{facilities * 3 / 10}",
                "--months",
                $"{months}"
            ),
            "input"
        );

    /// <summary>A folder that a command writes on first use.</summary>
    public string Folder(string name, params string[] command)
    {
        if (!Directory.Exists(this[name]))
        {
            Tool(name, [.. command, this[name]]).Run();
        }

        return this[name];
    }
}
