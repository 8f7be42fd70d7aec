using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;
using Settlement.Wem.Benchmark;
using Settlement.Wem.CapacityCycle;

namespace Settlement.Web.Pages.CapacityCycle;

[Authorize(Roles = Sessions.Operators)]
[RequestSizeLimit(RequestLimits.ImportBytes)]
internal sealed class BenchmarkPage : CyclePage
{
    public CycleSummary Summary { get; private set; } = null!;

    public BenchmarkEstimate? Estimate { get; private set; }

    public Task<IActionResult> OnPostStepAsync(
        string? year,
        string? step,
        string? brcp,
        string? from,
        string? requirement,
        string? credits,
        string? note
    ) =>
        Act(async () =>
        {
            var request = new TakeBenchmarkStep(Typed.Year(year), Typed.Choice<BenchmarkStep>(step, "step"), Rulebook)
            {
                Brcp = Typed.DollarsOrNone(brcp),
                From = Typed.DayOrNone(from),
                Requirement = Typed.PowerOrNone(requirement),
                Credits = Typed.PowerOrNone(credits),
                Note = Typed.Text(note),
            };
            return Done(
                Said((await Send(new UploadBenchmarkStep(request, Typed.Files(Request.Form.Files)))).Recorded),
                $"/cycle?year={request.Year}"
            );
        });

    public Task<IActionResult> OnPostReviewAsync(string? completed) =>
        Act(async () => Done(Said((await Send(new RecordReview(Typed.Day(completed), null, Rulebook))).Recorded), "/cycle"));

    protected override async Task Load()
    {
        Summary = await Attempt(() => Send(new SummariseCycle(Typed.YearOrNone(Entered("year")), Source)))
            ?? await Send(new SummariseCycle(null, Source));
        Estimate = Entered("plant") is null ? null : await Attempt(() => Send(new EstimateBenchmark(Plant(), Rulebook)));
    }

    private BenchmarkPlant Plant() =>
        new(
            Typed.Number(Entered("plant"), "plant cost"),
            Typed.Number(Entered("margin"), "margin", ColumnKind.Percent),
            Typed.Number(Entered("connection"), "connection cost"),
            Typed.Number(Entered("fuel"), "fuel cost"),
            Typed.Number(Entered("land"), "land cost"),
            Typed.Number(Entered("upkeep"), "fixed O&M cost"),
            Typed.Number(Entered("wacc"), "WACC", ColumnKind.Percent),
            Typed.Power(Entered("size"), "number of credits").Value
        );
}
