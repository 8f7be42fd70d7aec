using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

internal sealed class UsersPage : PortalPage
{
    public IReadOnlyList<UserAccount> Users { get; private set; } = [];

    public ApprovalPolicy Policy { get; private set; } = null!;

    public bool IsStrict { get; private set; }

    public Invitation? Invited { get; private set; }

    public Task<IActionResult> OnPostAddAsync(string? name, string? role, string? participant) =>
        Act(async () =>
        {
            Invited = await Send(new AddUser(Typed.Text(name) ?? "", Typed.Choice<Role>(role, "role"), Typed.Text(participant)));
            return null;
        });

    public Task<IActionResult> OnPostLinkAsync(string? user) =>
        Act(async () =>
        {
            Invited = await Send(new IssueLink(user ?? ""));
            return null;
        });

    public Task<IActionResult> OnPostRevokeAsync(string? user) =>
        Act(async () => Done($"Revoked {Cell.Count(await Send(new RevokeTokens(user ?? "", null)), "token")}.", "/users"));

    public Task<IActionResult> OnPostDisableAsync(string? user) =>
        Act(async () => Done($"{(await Send(new DisableUser(user ?? ""))).Name} is disabled.", "/users"));

    public Task<IActionResult> OnPostEnableAsync(string? user) =>
        Act(async () => Done($"{(await Send(new EnableUser(user ?? ""))).Name} can sign in again.", "/users"));

    public Task<IActionResult> OnPostResetAsync(string? user) =>
        Act(async () => Done($"{(await Send(new ResetSecondFactor(user ?? ""))).Name} now has no second factor.", "/users"));

    public Task<IActionResult> OnPostPolicyAsync(bool required) =>
        Act(async () =>
        {
            await Send(new SetApprovalPolicy(required));
            return Done("That is recorded in the log.", "/users");
        });

    public Task<IActionResult> OnPostStrictAsync(bool strict) =>
        Act(async () =>
        {
            await Send(new SetFindingsPolicy(strict));
            return Done("That is recorded in the log.", "/users");
        });

    protected override async Task Load()
    {
        (Users, Policy) = (await Send(new ListUsers()), await Send(new ReadApprovalPolicy()));
        IsStrict = (await Send(new ReadFindingsPolicy())).IsStrict;
    }
}
