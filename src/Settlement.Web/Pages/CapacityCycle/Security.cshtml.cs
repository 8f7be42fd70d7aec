using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Settlement.Application.CapacityCycle;
using Settlement.Domain.CapacityCycle;
using Settlement.Web.Hosting;
using static Settlement.Web.Hosting.CycleValues;

namespace Settlement.Web.Pages.CapacityCycle;

[Authorize(Roles = Sessions.Staff)]
internal sealed class SecurityPage : CyclePage
{
    public IReadOnlyList<SecurityAccount> Accounts { get; private set; } = [];

    public Task<IActionResult> OnPostRequireAsync(string? certified, string? owner, string? year, string? mw) => Act(async () =>
    {
        var required = await Send(new DetermineSecurity(Power(mw, "capacity"), null, Year(year), Source));
        return await Record(new MoveSecurity(Code(certified, "facility"), SecurityMovement.Required, required.Amount.Dollars, Rulebook) { Participant = Typed.Text(owner) });
    });

    public Task<IActionResult> OnPostMoveAsync(string? facility, string? holder, string? movement, string? amount, string? into, bool supplementary, string? note) => Act(() => Record(
        new MoveSecurity(Code(facility, "facility"), Typed.Choice<SecurityMovement>(movement, "movement"), Number(amount, "sum of money"), Rulebook)
        {
            Participant = Typed.Text(holder),
            Month = Typed.MonthOrNone(into),
            IsSupplementary = supplementary,
            Note = Typed.Text(note),
        }));

    protected override async Task Load() => Accounts = await Send(new ListSecurity());

    private async Task<string?> Record(MoveSecurity request) => Done(Said((await Send(request)).Recorded), "/cycle/security");
}
