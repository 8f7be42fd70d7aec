using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;
using Settlement.Wem.Forecasting;

namespace Settlement.Web.Pages.CapacityCycle;

[EnableRateLimiting(RequestLimits.Settling)]
internal sealed class ExposurePage : CyclePage
{
    public IReadOnlyList<string> Generators { get; private set; } = [];

    public Forecast? Forecast { get; private set; }

    public Exposure? Exposure { get; private set; }

    protected override async Task Load()
    {
        (Generators, Forecast) = (await Send(new ListGenerators(Actor.Participant)), await Send(new ReadForecast()));
        if (Entered("facility") is not { } facility)
        {
            return;
        }

        Exposure = await Attempt(() =>
            Send(
                new AssessExposure(
                    facility,
                    Typed.Interval(Entered("start")),
                    Typed.Number(Entered("hours"), "number of hours", ColumnKind.Number),
                    Typed.PowerOrNone(Entered("mw")),
                    Source
                )
                {
                    Participant = Actor.Participant,
                }
            )
        );
        Problems.AddRange(Exposure?.Warnings ?? []);
    }
}
