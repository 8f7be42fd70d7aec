using System.Diagnostics;

namespace Settlement.Web.Hosting;

/// <summary>Each remedy in words that a user of the portal or the API can follow, so with no command and no flag.</summary>
internal static class PortalAdvice
{
    public static Problem For(Problem problem) => problem.Advised(Words);

    public static string Words(Remedy remedy) =>
        remedy switch
        {
            Remedy.Run(var period) => $"Run the {TradingPeriod.Parse(period).Noun} to make a new draft.",
            Remedy.Adjust(var period) => $"Adjust the {TradingPeriod.Parse(period).Noun} to make a new draft.",
            Remedy.Derive => "Work it out from the meters under Loads, and adopt the draft.",
            Remedy.Review(var period) => $"They are listed in the review of {period}.",
            Remedy.Replay(var period) => $"Replay {period} to see them.",
            Remedy.UseMarket => "Ask the administrator to serve a ledger of the right market.",
            Remedy.StartLedger => "Ask the administrator to restore it.",
            Remedy.MigrateLedger => "Ask the administrator to back it up and migrate it.",
            Remedy.CreateDatabase => "Ask the administrator to name the right one, or to restore it.",
            Remedy.VerifyLedger => "To find the first damaged record, verify the ledger under Log.",
            Remedy.ReadLog => "An entry is stored whole or not at all; the log shows which.",
            Remedy.ListRuleKeys => "The keys are listed under Rules.",
            Remedy.ChooseDateOrder => "To be sure, write dates as 2016-10-25 or, in an import, choose their order.",
            Remedy.ChooseDecimalMark =>
                "Save the file with decimal points and no thousands marks or, in an import, choose the decimal mark.",
            Remedy.DeclareIntervalEnding =>
                "Times are read as the start of each interval. If yours are its end, move them back or, in an import, say so.",
            Remedy.GiveAliases => "If one was renamed, send with it a file with the columns alias, code.",
            Remedy.GiveParticipant => "Add that column.",
            Remedy.CompareOnlyListed => "If they hold only corrections, choose that or, in the API, add only_listed=true.",
            Remedy.SettleOwn => "The portal settles a whole market. One participant's own files are settled on the command line.",
            Remedy.GiveComparison => "Give another rulebook, or a change such as refund_factor.maximum=5.",
            Remedy.GiveBenchmarkPrice => "Give brcp, or year for the benchmark price in force for that cycle.",
            _ => throw new UnreachableException($"The portal has no words for {remedy}."),
        };
}
