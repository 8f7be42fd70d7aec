using System.Diagnostics;

namespace Settlement.Cli.Output;

/// <summary>Each remedy in the command line's words. The library compiles this file too, as it prints the same text.</summary>
internal static class CommandLineAdvice
{
    public static Problem For(Problem problem) => problem.Advised(Words);

    public static string Words(Remedy remedy) =>
        remedy switch
        {
            Remedy.Run(var period) => $"Make a new draft with: settlement run {period}",
            Remedy.Adjust(var period) => $"Make a new draft with: settlement adjust {period}",
            Remedy.Derive derive => $"Work it out from the meters with: settlement {CommandFor(derive)}",
            Remedy.Review(var period) => $"See them with: settlement review {period}",
            Remedy.Replay(var period) => $"See them with: settlement replay {period}",

            Remedy.UseMarket => "Give this market its own with --ledger, or work from files with --data.",

            Remedy.StartLedger => "Start one with settlement import, or name another with --ledger. "
                + "To settle a month straight from files, give run --data.",
            Remedy.MigrateLedger => "Back it up if it holds a ledger, then run: settlement migrate",
            Remedy.CreateDatabase => "If a new, empty one is wanted, make it with: settlement migrate",
            Remedy.VerifyLedger => "To find the first damaged record, run: settlement verify",
            Remedy.ReadLog => "An entry is stored whole or not at all; settlement log shows which.",
            Remedy.ListRuleKeys => "List the keys with: settlement rules show",
            Remedy.ChooseDateOrder => "Say which with --dates.",
            Remedy.ChooseDecimalMark => "Say which with --decimal point or --decimal comma.",
            Remedy.DeclareIntervalEnding => "If your times are the ends of intervals, give --interval-ending.",
            Remedy.GiveAliases => "If one was renamed, map it with --aliases.",
            Remedy.GiveParticipant => "Add that column, or give --participant.",
            Remedy.CompareOnlyListed => "If they hold only corrections, give --only-listed.",
            Remedy.SettleOwn => "To settle one participant from its own files, give --own and its code, with --data.",
            Remedy.GiveComparison =>
                "Give another rulebook, as --against pre-rc-2013-20, or a change, as --set refund_factor.maximum=5.",
            Remedy.GiveBenchmarkPrice => "Give --brcp, or --year for the benchmark price in force for that cycle.",
            _ => throw new UnreachableException($"The command line has no words for {remedy}."),
        };

    /// <summary>Each input that is worked out from meters has a command of its dataset's name.</summary>
    public static string CommandFor(Remedy.Derive input) =>
        $"{input.Dataset} {input.First}{(input.First == input.Last ? "" : $" --to {input.Last}")}";
}
