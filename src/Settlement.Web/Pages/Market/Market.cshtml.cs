using Microsoft.AspNetCore.Authorization;
using Settlement.Wem.Settling;

namespace Settlement.Web.Pages.Market;

[AllowAnonymous]
internal sealed class MarketPage : PortalPage
{
    public IReadOnlyList<PublicPeriod> Months { get; private set; } = [];

    protected override async Task Load() => Months = await Send(new ListPublicPeriods());
}
