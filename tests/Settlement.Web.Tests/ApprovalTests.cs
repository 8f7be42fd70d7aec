using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

public class ApprovalTests
{
    private const string Month = "/api/v1/months/2016-10";

    [Fact]
    public async Task A_publication_needs_another_operators_approval_of_that_very_draft()
    {
        await using var portal = await TestPortal.Start();
        var (olive, oscar) = (portal.Api("olive"), portal.Api("oscar"));
        await Require(olive, true, 200);

        (await olive.Post($"{Month}/publications")).Is(400, "Another operator must approve");
        (await olive.Post($"{Month}/approvals", """{"run":5}""")).Is(200);
        (await olive.Post($"{Month}/publications")).Is(400, "Another operator must approve");

        var later = (await olive.Post($"{Month}/adjustments")).Is(200)["run"];
        (await oscar.Post($"{Month}/publications")).Is(400, "Another operator must approve");
        (await oscar.Post($"{Month}/approvals", """{"run":5}""")).Is(400, "not the draft");
        (await oscar.Post($"{Month}/approvals", $$"""{"run":{{later}}}""")).Is(200);
        (await olive.Post($"{Month}/publications", """{"run":5}""")).Is(400, "not the latest draft");
        Assert.Equal(2, (await olive.Post($"{Month}/publications", $$"""{"run":{{later}}}""")).Is(200)["version"].GetInt32());
    }

    [Fact]
    public async Task The_command_line_counts_as_neither_of_the_two()
    {
        await using var portal = await TestPortal.Start();
        await Require(portal.Api("olive"), true, 200);
        foreach (var user in new[] { "olive", "oscar" })
        {
            (await portal.Command("publish", "2016-10")).Refused("two operators");
            (await portal.Api(user).Post($"{Month}/approvals", """{"run":5}""")).Is(200);
        }

        (await portal.Command("publish", "2016-10")).Succeeded();
        (await portal.Command("verify")).Succeeded();
    }

    [Fact]
    public async Task It_takes_two_operators_to_switch_it_off()
    {
        await using var portal = await TestPortal.Start();
        var olive = portal.Api("olive");
        await Require(olive, true, 200);

        Assert.True((await Require(olive, false, 200))["is_required"].GetBoolean());
        await Require(olive, false, 400);
        (await olive.Post($"{Month}/publications")).Is(400, "Another operator must approve");
        Assert.False((await Require(portal.Api("oscar"), false, 200))["is_required"].GetBoolean());
        (await olive.Post($"{Month}/publications")).Is(200);
    }

    private static async Task<Answer> Require(Caller caller, bool isRequired, int status) =>
        (
            await caller.Send(
                "PUT",
                "/api/v1/approval-policy",
                Caller.Json($$"""{"is_required":{{(isRequired ? "true" : "false")}}}""")
            )
        ).Is(status);
}
