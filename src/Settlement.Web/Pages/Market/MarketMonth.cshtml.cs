using Microsoft.AspNetCore.Authorization;
using Settlement.Wem.Settling;

namespace Settlement.Web.Pages.Market;

[AllowAnonymous]
internal sealed class MarketMonthPage : PortalPage
{
    public PublicPeriod Public { get; private set; } = null!;

    protected override async Task Load() => Public = await Send(new ReadPublicPeriod(Period));
}
