using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Disputes;

internal sealed class DisputePage : PortalPage
{
    [FromRoute]
    public long Id { get; set; }

    public Dispute Dispute { get; private set; } = null!;

    public Task<IActionResult> OnPostAsync(string? text, string? outcome) =>
        Act(async () =>
        {
            await Send(new ReplyToDispute(Id, text ?? "", Typed.ChoiceOrNone<DisputeState>(outcome, "outcome")));
            return Done("Your reply is recorded.", $"/disputes/{Id}");
        });

    protected override async Task Load() => Dispute = await Send(new ReadDispute(Id));
}
