using MediatR;
using Microsoft.AspNetCore.Authorization;
using Settlement.Web.Hosting;
using Settlement.Wem;
using Settlement.Wem.Loads;

namespace Settlement.Web.Api;

/// <summary>What is worked out from meter data.</summary>
internal static class LoadRoutes
{
    public static DayRange Days(string? from, string? to) => new(Typed.Day(from), Typed.DayOrNone(to) ?? Typed.Day(from));

    public static void MapPublic(RouteGroupBuilder routes) =>
        routes
            .MapGet("/peaks", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of(await sender.Send(new ListPublicPeaks()))
            )
            .WithSummary("The peaks and the three ratios of each month whose IRCRs were adopted from meter data.");

    public static void Map(RouteGroupBuilder routes)
    {
        var own = routes.MapGroup("/participants/{participant}");
        own.MapGet("/meters", async (ISender sender, string participant, string? month, [AsParameters] Paging paging) =>
                paging.Of(await Meters(sender, participant, month))
            )
            .WithSummary(
                "A retailer's meters, largest first, with what each costs in the month. The default month is the latest adopted."
            );
        own.MapGet("/meters.csv", async (ISender sender, string participant, string? month) =>
                Download.Csv(
                    "own",
                    Table.Of(
                        "meters",
                        await Meters(sender, participant, month),
                        ("month", each => each.Month),
                        ("meter", each => each.Meter),
                        ("load_class", each => each.LoadClass),
                        ("new", each => each.New ? Answer.Yes : Answer.No),
                        ("days", each => each.Days),
                        ("base_mw", each => each.BaseMw),
                        ("contribution_mw", each => each.ContributionMw),
                        ("cost", each => each.Cost)
                    )
                )
            )
            .Gives(Download.CsvType)
            .WithSummary("A retailer's meters as CSV.");
        own.MapGet("/meters/{meter}", async (ISender sender, string participant, string meter, string? month) =>
            {
                var detail = await sender.Send(
                    new ReadMeter(Typed.PathCode(participant), Typed.PathCode(meter), Typed.MonthOrNone(month))
                );
                return new MeterDetailShape(
                    detail.Rows.Select(row => MeterShape.Of(detail.Month, row)),
                    from day in detail.Days
                    from each in day.Day.Intervals.Intervals.Zip(day.Readings)
                    select new MeterReadingShape(
                        each.First,
                        each.Second.IsMissing ? null : each.Second.MegawattHours,
                        day.Peaks.Contains(each.First)
                    )
                );
            })
            .WithSummary("One meter, with its net energy on the days of the peaks.");

        routes
            .MapGet("/input-drafts", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of(
                    (await sender.Send(new ListInputDrafts())).Select(each => new InputListingShape(
                        each.Draft.Entry.Sequence,
                        each.Draft.Derivation.Target.Name,
                        each.Draft.Days.First,
                        each.Draft.Days.Last,
                        each.State,
                        each.Adoption?.Entry.Sequence
                    ))
                )
            )
            .WithSummary("The drafts of IRCR and Relevant Demand that are waiting or in force, and which of those are stale.");

        var working = routes.MapGroup("").RequireRateLimiting(RequestLimits.Settling);
        working
            .MapPost("/input-drafts/ircr", (ISender sender, OfferedRulebooks rulebooks, NewIrcrDraft body) =>
                Draft(sender, rulebooks, IrcrDerivation.Instance, Typed.Month(body.Month).Days)
            )
            .WithSummary(
                "Works out a month's IRCRs from the meter data, and stores a draft. Its results are the files of its entry."
            );
        working
            .MapPost("/input-drafts/relevant-demand", (ISender sender, OfferedRulebooks rulebooks, NewDemandDraft body) =>
                Draft(sender, rulebooks, RelevantDemandDerivation.Instance, Days(body.From, body.To))
            )
            .WithSummary("Works out each DSP's Relevant Demand on some days, and stores a draft.");
        working
            .MapPost("/input-drafts/{entry:long}/adoption", async (ISender sender, long entry, NewAdoption? body) =>
            {
                var draft = await sender.Send(new FindInputDraft(entry));
                var adopted = await sender.Send(new AdoptInput(draft.Derivation, draft.Days, entry, body?.Note));
                return new AdoptionShape(adopted.Adoption.Entry.Sequence, adopted.Touched.Select(each => each.Period));
            })
            .RequireAuthorization(new AuthorizeAttribute { Roles = Sessions.Operators })
            .WithSummary("Makes a draft the input of settlement. It refuses if the meter data no longer gives that draft.");
        working
            .MapGet("/shedding", async (ISender sender, OfferedRulebooks rulebooks, string month, string meter, string mw) =>
            {
                var shedding = await sender.Send(
                    new ValueShedding(
                        Typed.Month(month),
                        [(meter, Typed.Power(mw, "load to shed"))],
                        new PeriodSource(Rulebook: rulebooks.Usual)
                    )
                );
                return new SheddingShape(shedding.Saving, Money.Round(shedding.Cost.PerMw), ProblemShape.Of(shedding.Warnings));
            })
            .WithSummary("What a meter would save in a year by shedding load at the peaks. Nothing is stored.");
    }

    private static async Task<IEnumerable<MeterShape>> Meters(ISender sender, string participant, string? month)
    {
        var own = await sender.Send(new ListMeters(Typed.PathCode(participant), Typed.MonthOrNone(month)));
        return own.Meters.Select(row => MeterShape.Of(own.Month!.Value, row));
    }

    private static async Task<InputDraftShape> Draft(
        ISender sender,
        OfferedRulebooks rulebooks,
        IDerivation derivation,
        DayRange days
    )
    {
        var drafted = await sender.Send(new DraftInput(derivation, days, new PeriodSource(Rulebook: rulebooks.Usual)));
        var rows = drafted.Derived.Rows.Select(row =>
            row.Dataset.Columns.ToDictionary(column => column.Name, column => Cell.Text(row[column.Name]))
        );
        return new InputDraftShape(drafted.Entry!.Sequence, rows, ProblemShape.Of(drafted.Warnings));
    }

    private sealed record NewIrcrDraft(string Month);

    private sealed record NewDemandDraft(string From, string? To = null);

    private sealed record NewAdoption(string? Note = null);

    private sealed record InputDraftShape(long Entry, IEnumerable<Dictionary<string, string>> Rows, List<ProblemShape> Problems);

    private sealed record InputListingShape(
        long Entry,
        string Dataset,
        TradingDay From,
        TradingDay To,
        InputState State,
        long? AdoptedIn
    );

    private sealed record AdoptionShape(long Entry, IEnumerable<TradingPeriod> TouchedMonths);

    private sealed record SheddingShape(Money SavingAYear, Money CostOfAMw, List<ProblemShape> Problems);

    private sealed record MeterShape(
        TradingMonth Month,
        string Meter,
        LoadClass LoadClass,
        bool New,
        int Days,
        Fixed BaseMw,
        Fixed ContributionMw,
        Money Cost
    )
    {
        public static MeterShape Of(TradingMonth month, OwnMeter row) =>
            new(month, row.Meter, row.LoadClass, row.IsNew, row.Days, row.BaseMw, row.ContributionMw, row.Cost);
    }

    private sealed record MeterReadingShape(TradingInterval Interval, decimal? Mwh, bool IsPeak);

    private sealed record MeterDetailShape(IEnumerable<MeterShape> Rows, IEnumerable<MeterReadingShape> Readings);
}
