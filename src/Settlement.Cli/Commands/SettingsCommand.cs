using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class SettingsCommand
{
    public static Command Create(Session session)
    {
        var publishing = Flags.OneOf(
            "--publishing",
            "Strict refuses every draft that has an open serious finding. Lenient, which a ledger starts with, "
                + "records what was open.",
            "strict",
            "lenient"
        );
        return new Verb("settings", "Show or change what holds for the whole ledger.", "settings", "settings --publishing strict")
        {
            publishing,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var findings = parsed.GetValue(publishing) is { } chosen
                ? await session.Send(new SetFindingsPolicy(chosen == "strict"))
                : await session.Send(new ReadFindingsPolicy());
            return new Report().Record(
                ("market", session.Ledger.Market.Name),
                ("publishing", findings.IsStrict ? "strict" : "lenient"),
                ("second_approval", (await session.Send(new ReadApprovalPolicy())).IsRequired)
            );
        });
    }
}
