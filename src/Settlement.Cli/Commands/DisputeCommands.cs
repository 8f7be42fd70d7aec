using System.CommandLine;
using System.Globalization;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class DisputeCommands
{
    public static Command Create(Session session) =>
        new Verb("disputes", "Read and answer participants' disputes.", "disputes list", "disputes show 12")
        {
            List(session),
            Raise(session),
            Show(session),
            Reply(session),
        };

    private static Verb List(Session session)
    {
        var (state, participant) = (
            State("--state", "Only the disputes in this state."),
            Flags.Participant("Only this participant's.")
        );
        return new Verb("list", "List the disputes, newest first.", "disputes list", "disputes list --state open")
        {
            state,
            participant,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var disputes = (await session.Send(new ListDisputes()))
                .Where(dispute => dispute.State == (StateIn(parsed, state) ?? dispute.State))
                .Where(dispute =>
                    parsed.GetValue(participant)?.Equals(dispute.Participant, StringComparison.OrdinalIgnoreCase) ?? true
                );
            return new Report().Table(
                Table.Of("disputes", disputes, Columns(session.Ledger.Market)),
                ifEmpty: "There are no such disputes."
            );
        });
    }

    private static Verb Raise(Session session)
    {
        var (period, version, participant) = (
            new PeriodFlags(),
            Flags.Version(),
            Flags.Participant("Whose statement is disputed.", required: true)
        );
        Option[] keys =
        [
            Flags.Text("--line", "L", "The line of the statement, such as capacity_cost_refund."),
            Flags.Facility("The facility that it is about."),
            Flags.Text("--outage", "CODE", "The outage that it is about, by the operator's reference."),
            Flags.Text("--meter", "CODE", "The meter that it is about."),
            Flags.Text("--part", "NAME", "The named step of the explanation that it is about."),
            Flags.Text("--interval", "T", "The Trading Interval that it is about, such as '2016-10-11 09:00'."),
        ];
        keys[0].Required = true;
        var day = Flags.Date("--day", "The Trading Day that it is about.");
        var (claimed, text, attach) = (
            Flags.Dollars("--claimed", "What the participant says it is owed, before any tax."),
            Text(),
            Attach()
        );
        return new Verb(
            "raise",
            "Record a dispute that a participant sent outside the portal.",
            "disputes raise 2016-10 --participant ACACIA --line capacity_cost_refund --claimed 9000 --text 'It ended at noon.'"
        )
        {
            period.First,
            version,
            participant,
            keys,
            day,
            claimed,
            text,
            attach,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var market = session.Ledger.Market;
            var at = Address.Parse(market.Statements, market.Grid, parsed.GetRequiredValue(participant), name =>
                keys.Any(key => key.Name == $"--{name}") ? parsed.GetValue<string?>($"--{name}") : null
            );
            var request = new RaiseDispute(
                period.One(parsed, market),
                parsed.GetValue(version),
                at with
                {
                    Day = session.Day(parsed, day),
                },
                parsed.GetValue(text) ?? ""
            )
            {
                Claimed = parsed.GetValue(claimed),
                Attachments = Uploads(parsed.GetValue(attach)),
            };
            return await InFull(session, await session.Send(request));
        });
    }

    private static Verb Show(Session session)
    {
        var (id, output) = (Id(), Flags.Out("Where to write its attachments."));
        return new Verb(
            "show",
            "Show a dispute, with its messages and the versions since.",
            "disputes show 12",
            "disputes show 12 --out attached"
        )
        {
            id,
            output,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var dispute = await session.Send(new ReadDispute(parsed.GetValue(id)));
            var (report, files) = (
                await InFull(session, dispute),
                dispute.Messages.SelectMany(message => message.Attachments).ToList()
            );
            if (parsed.GetValue(output) is not { } path)
            {
                return report;
            }

            using var destination =
                files.Count > 0
                    ? new Destination(path)
                    : throw new RefusedException($"Dispute {dispute.Id} has no attachments to write.");
            foreach (var file in files)
            {
                destination.Folder.Write(
                    $"{file.Entry}/{file.Name}",
                    (await session.Send(new FetchAttachment(dispute.Id, file.Sha256))).CopyTo
                );
            }

            return destination.Commit(report);
        });
    }

    private static Verb Reply(Session session)
    {
        var (id, text, attach) = (Id(), Text(), Attach());
        var outcome = State("--outcome", "Uphold, reject or reopen the dispute. This moves no money.");
        var resolvedIn = Flags.Count(
            "--resolved-in",
            "The later version that puts the matter right. Naming one upholds the dispute."
        );
        return new Verb(
            "reply",
            "Answer a dispute, decide it, or name the version that resolves it.",
            "disputes reply 12 --text 'Please send the log.'",
            "disputes reply 12 --text 'Corrected.' --resolved-in 2"
        )
        {
            id,
            text,
            outcome,
            resolvedIn,
            attach,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var request = new ReplyToDispute(parsed.GetValue(id), parsed.GetValue(text) ?? "", StateIn(parsed, outcome))
            {
                ResolvedIn = parsed.GetValue(resolvedIn),
                Attachments = Uploads(parsed.GetValue(attach)),
            };
            return await InFull(session, await session.Send(request));
        });
    }

    private static Argument<long> Id() =>
        new("DISPUTE")
        {
            Description = "The dispute's number.",
            CustomParser = result =>
            {
                if (!long.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out var id))
                {
                    result.AddError($"DISPUTE: \"{result.Tokens[0].Value}\" is not a number.");
                }

                return id;
            },
        };

    private static Option<string?> Text() =>
        new("--text")
        {
            HelpName = "TEXT",
            Description = "The message, which the participant sees.",
            Required = true,
        };

    private static Option<string[]> Attach() =>
        Flags.Several("--attach", "FILE", "A file to keep with the message, which the participant can download.");

    private static Option<string?> State(string name, string description) =>
        Flags.OneOf(name, description, [.. Keyword.Choices<DisputeState>().Select(Keyword.Of)]);

    private static DisputeState? StateIn(ParseResult parsed, Option<string?> flag) =>
        parsed.GetValue(flag) is { } word ? Keyword.Read<DisputeState>(word) : null;

    private static List<Upload> Uploads(string[]? paths) =>
        [
            .. (paths ?? []).Select(path =>
                File.Exists(path)
                    ? new Upload(path, () => File.OpenRead(path))
                    : throw new RefusedException("there is no such file.", new Origin(new Source(path)))
            ),
        ];

    private static (string Name, Func<Dispute, object?> Value)[] Columns(IMarket market) =>
        [
            ("dispute", dispute => dispute.Id),
            ("state", dispute => dispute.State),
            ("participant", dispute => dispute.Participant),
            (Keyword.Of(market.Periods), dispute => dispute.Period),
            ("version", dispute => dispute.Version),
            ("line", dispute => dispute.Line),
            ("about", dispute => dispute.About),
            ("amount", dispute => dispute.StepAmount ?? dispute.Amount),
            ("claimed", dispute => dispute.Claimed),
            ("resolved_in", dispute => dispute.ResolvedIn),
        ];

    private static async Task<Report> InFull(Session session, Dispute dispute)
    {
        var later = dispute
            .LaterVersions(await session.Send(new ReadStatement(dispute.Period, dispute.Participant, dispute.Version)))
            .ToList();
        var report = new Report()
            .Record([.. Columns(session.Ledger.Market).Select(column => (column.Name, column.Value(dispute)))])
            .Data(
                Table.Of(
                    "messages",
                    dispute.Messages,
                    ("entry", message => message.Entry),
                    ("time", message => message.At),
                    ("actor", message => message.By),
                    ("outcome", message => message.Outcome),
                    ("resolved_in", message => message.ResolvedIn),
                    ("text", message => message.Text)
                )
            )
            .Data(
                Table.Of(
                    "attachments",
                    dispute.Messages.SelectMany(message => message.Attachments),
                    ("entry", file => file.Entry),
                    ("file", file => file.Name),
                    ("bytes", file => file.Length),
                    ("sha256", file => file.Sha256)
                )
            );
        foreach (var message in dispute.Messages)
        {
            report.Heading(
                $"{Cell.Text(message.At)} {message.By}{(message.Outcome is null ? "" : $" ({Cell.Text(message.Outcome)})")}"
            );
            foreach (
                var paragraph in message
                    .Text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                    .Concat(message.Attachments.Select(file => $"Attached: {file.Name}"))
            )
            {
                report.Wrapped("  ", paragraph);
            }
        }

        var versions = Table.Of(
            "later_versions",
            later,
            ("version", each => each.Version.Version),
            ("published", each => each.Version.Date),
            ("change_in_line", each => each.Change)
        );
        return (later.Count > 0 ? report.Show("Later versions", versions) : report)
            .Data(versions)
            .Heading("To see the disputed amount:")
            .Next(
                $"explain {dispute.Period} --version {dispute.Version} --participant {Report.Quote(dispute.Participant)} "
                    + $"{ExplanationTables.Flags(dispute.Address)}{session.LedgerHint}"
            );
    }
}
