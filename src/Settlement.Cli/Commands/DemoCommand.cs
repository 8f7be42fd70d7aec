using System.CommandLine;
using Settlement.Application.Demo;
using Settlement.Application.Input;
using Settlement.Application.Rulebooks;
using Settlement.Application.Settling;
using Settlement.Cli.Output;
using Settlement.Domain.Market;
using Settlement.Files.Writing;

namespace Settlement.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create(Session session)
    {
        var usual = new GenerateMarket();
        var directory = new Argument<string>("DIR") { Description = "A new or empty folder.", DefaultValueFactory = _ => "demo" };
        var facilities = Flags.Count("--facilities", "How many facilities.", usual.Facilities);
        var participants = Flags.Count("--participants", "How many participants.", usual.Participants);
        var months = Flags.Count("--months", "How many months, from October 2016.", usual.Months);
        var seed = Flags.Count("--seed", "The same seed gives the same market.", usual.Seed);
        return new Verb("demo", "Make up a market of real size, settle it, and say what to try next.", "demo") { directory, facilities, participants, months, seed }
            .Does(session, async parsed =>
            {
                var path = parsed.GetRequiredValue(directory);
                var (input, output) = (Path.Join(path, "input"), Path.Join(path, "out"));
                if (Path.Exists(input) || Path.Exists(output))
                {
                    throw new RefusedException($"{path} already has an input or out folder. Remove it, or name another: settlement demo demo2");
                }

                var size = new GenerateMarket(parsed.GetValue(facilities), parsed.GetValue(participants), parsed.GetValue(months), parsed.GetValue(seed));
                var facts = await session.Send(size);
                var settled = await session.Send(new SettleMonths(LoadedMarket.Trusted(facts), session.Rulebooks.Load(IRulebooks.Default), size.First, size.Last));
                using var folder = new OutputFolder(path);
                FactFiles.Write(facts, folder, "input/");
                Parallel.ForEach(settled.Results, result => ResultFiles.Write(result, folder, "out/"));
                folder.Commit();
                return RunReport.Of(settled.Results, IRulebooks.Default).With(settled.Problems)
                    .Line($"The market is made up. Its files are in {input} and its results in {output}. Try next:")
                    .Next($"run {size.First} --data {Report.Quote(input)} --rules pre-rc-2013-20")
                    .Next("rules diff pre-rc-2013-20 rc-2013-20")
                    .Next($"check {Report.Quote(input)}");
            });
    }
}
