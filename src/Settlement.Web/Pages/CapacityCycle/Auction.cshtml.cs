using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;
using Settlement.Wem.CapacityCycle;

namespace Settlement.Web.Pages.CapacityCycle;

/// <summary>As for an import, the browser sends the offers twice: to check, and then to store.</summary>
[Authorize(Roles = Sessions.Operators)]
[RequestSizeLimit(RequestLimits.ReconcileBytes)]
internal sealed class AuctionPage : CyclePage
{
    public ClearedAuction? Cleared { get; private set; }

    public Task<IActionResult> OnPostAsync(string? year, string? bilateral, string? requirement, string? credits, bool store) =>
        Act(async () =>
        {
            Cleared = await Send(
                new UploadOffers(
                    Typed.Files(Request.Form.Files),
                    Typed.Year(year),
                    Typed.Power(bilateral, "bilateral quantity"),
                    Typed.PowerOrNone(requirement),
                    Typed.PowerOrNone(credits),
                    Rulebook,
                    store
                )
            );
            Problems.AddRange(Cleared.Warnings);
            return null;
        });
}
