using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Participants;

[Authorize(Roles = nameof(Role.Participant))]
internal sealed class NewDisputePage : ParticipantPage
{
    public PublishedStatement Own { get; private set; } = null!;

    public Task<IActionResult> OnPostAsync(string? line, string? text) =>
        Act(async () =>
        {
            var raised = await Send(new RaiseDispute(Period, Participant, Version, Typed.Line(Market, line), text ?? ""));
            return Done("The dispute is raised. The operator's answer will appear here.", $"/disputes/{raised.Id}");
        });

    protected override async Task Load() => Own = (await Send(new ReadStatement(Period, Participant, Version))).Published;
}
