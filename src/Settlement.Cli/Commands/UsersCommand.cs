using System.CommandLine;
using Settlement.Web.Hosting;

namespace Settlement.Cli.Commands;

internal static class UsersCommand
{
    public static Command Create(Session session) =>
        new Verb("users", "Manage the portal's accounts and API tokens.", "users add dana --role operator", "users list")
        {
            Add(session),
            List(session),
            Show(session),
            Link(session),
            Token(session),
            Revoke(session),
            Disable(session),
            Enable(session),
            ResetSecondFactor(session),
        };

    private static Verb Add(Session session)
    {
        var (name, role) = (
            Name(),
            Flags.OneOf("--role", "What the user may do: operator, auditor or participant.", "operator", "auditor", "participant")
        );
        var participant = Flags.Participant("For the role participant: whose statements they see.");
        role.Required = true;
        return new Verb(
            "add",
            "Add a user, and print the one-time link with which they choose a password.",
            "users add dana --role operator",
            "users add lee --role participant --participant ACACIA"
        )
        {
            name,
            role,
            participant,
            Flags.Ledger(),
        }.Does(session, async parsed =>
            Invite(
                await session.Send(
                    new AddUser(
                        parsed.GetRequiredValue(name),
                        Enum.Parse<Role>(parsed.GetValue(role)!, ignoreCase: true),
                        parsed.GetValue(participant)
                    )
                )
            )
        );
    }

    private static Verb List(Session session) =>
        new Verb("list", "List the users, and how their tokens start.", "users list") { Flags.Ledger() }.Does(session, async _ =>
        {
            var rows = new List<object?[]>();
            foreach (var user in await session.Send(new ListUsers()))
            {
                rows.Add([
                    user.Name,
                    user.Role,
                    user.Participant,
                    user.State,
                    string.Join(' ', (await session.Send(new ListTokens(user.Name))).Select(token => token.Id)),
                    user.Method,
                ]);
            }

            return new Report().Table(
                new Table("users", ["name", "role", "participant", "state", "tokens", "sign_in"], rows),
                ifEmpty: "There are no users."
            );
        });

    private static Verb Show(Session session)
    {
        var name = Name();
        return new Verb("show", "Show how a user signs in, and when each of their tokens expires.", "users show dana")
        {
            name,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var user = await session.Send(new ReadUser(parsed.GetRequiredValue(name)));
            var tokens = await session.Send(new ListTokens(user.Name));
            var method = user.Method == SignInMethod.SingleSignOn ? "single sign-on" : Keyword.Of(user.Method).Replace('_', ' ');
            return new Report()
                .Field("name", user.Name)
                .Field("role", user.Role)
                .Field("participant", user.Participant)
                .Field("state", user.State)
                .Field("sign_in", user.Method)
                .Line(
                    $"{user.Name}, {AccountChanges.Rights(user.Role, user.Participant)}, "
                        + $"is {Keyword.Of(user.State)} and signs in by {method}."
                )
                .Table(
                    new Table(
                        "tokens",
                        ["token", "made", "expires", "read_only"],
                        [.. tokens.Select(token => new object?[] { token.Id, token.Made, token.Expires, token.IsReadOnly })]
                    ),
                    ifEmpty: "They have no tokens."
                );
        });
    }

    private static Verb Link(Session session)
    {
        var name = Name();
        return new Verb(
            "link",
            "Print a new one-time link, for a lost password or to let a disabled user back in.",
            "users link dana"
        )
        {
            name,
            Flags.Ledger(),
        }.Does(session, async parsed => Invite(await session.Send(new IssueLink(parsed.GetRequiredValue(name)))));
    }

    private static Verb Token(Session session)
    {
        var name = Name();
        var days = Flags.Count("--days", "How many days it lasts. Without this, it never expires.");
        var readOnly = Flags.Switch("--read-only", "It can read what the user can, and change nothing.");
        return new Verb(
            "token",
            "Print a new API token, and nothing else. It is not shown again.",
            "users token dana",
            "users token dana --days 90 --read-only"
        )
        {
            name,
            days,
            readOnly,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var (token, _, _) = await session.Send(
                new IssueToken(parsed.GetRequiredValue(name), parsed.GetValue(days), parsed.GetValue(readOnly))
            );
            return parsed.GetValue<string?>("--format") is "json" or "csv"
                ? new Report().Field("token", token)
                : new Report { Verbatim = token + "\n" };
        });
    }

    private static Verb Revoke(Session session)
    {
        var (name, token) = (Name(), Flags.Text("--token", "CODE", "Only the token that starts with these eight characters."));
        return new Verb("revoke", "Revoke a user's API tokens.", "users revoke dana", "users revoke dana --token 3f9c01ab")
        {
            name,
            token,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var count = await session.Send(new RevokeTokens(parsed.GetRequiredValue(name), parsed.GetValue(token)));
            return new Report().Field("revoked", count).Line($"Revoked {Cell.Count(count, "token")}.");
        });
    }

    private static Verb Disable(Session session)
    {
        var name = Name();
        return new Verb("disable", "Take away a user's password, second factor, sessions and tokens.", "users disable dana")
        {
            name,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var user = await session.Send(new DisableUser(parsed.GetRequiredValue(name)));
            return new Report().Field("name", user.Name).Field("state", user.State).Line($"{user.Name} is disabled.");
        });
    }

    private static Verb Enable(Session session)
    {
        var name = Name();
        return new Verb("enable", "Let a disabled user of single sign-on back in.", "users enable sso:dana:3f9c01ab")
        {
            name,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var user = await session.Send(new EnableUser(parsed.GetRequiredValue(name)));
            return new Report().Field("name", user.Name).Field("state", user.State).Line($"{user.Name} can sign in again.");
        });
    }

    private static Verb ResetSecondFactor(Session session)
    {
        var name = Name();
        return new Verb(
            "reset-second-factor",
            "Take away a user's lost second factor, and end their sessions.",
            "users reset-second-factor dana"
        )
        {
            name,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var user = await session.Send(new ResetSecondFactor(parsed.GetRequiredValue(name)));
            return new Report()
                .Field("name", user.Name)
                .Field("sign_in", user.Method)
                .Line($"{user.Name} now has no second factor, and can set one up after signing in with their password.");
        });
    }

    private static Argument<string> Name() => Arguments.One("NAME", "The user's name.");

    private static Report Invite(Invitation invitation)
    {
        var (user, path) = (invitation.Account, Links.Welcome(invitation.LinkSecret!));
        return new Report()
            .Field("name", user.Name)
            .Field("role", user.Role)
            .Field("participant", user.Participant)
            .Field("link", path)
            .Line($"{user.Name} chooses a password at this link, which works once, within {IAccounts.LinkDays} days:")
            .Line($"  {ServeCommand.UsualUrl}{path}")
            .Line("If the portal is at another address, put that in front of /welcome.");
    }
}
