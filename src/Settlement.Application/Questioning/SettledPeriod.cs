using MediatR;
using Settlement.Wem.Market;
using Settlement.Wem.Rebates;
using Settlement.Wem.Settling;

namespace Settlement.Application.Questioning;

/// <summary>A month that is ready for questions. None of them changes it, so it can be kept and shared between threads.</summary>
/// <param name="Warnings">
/// Safe for any participant to see: the settlement's own warnings name facilities, so they are only counted.
/// </param>
internal sealed record SettledPeriod(PeriodBasis Basis, Workings Workings, Problems Warnings);

/// <summary>Opens a month and settles it, storing nothing.</summary>
internal sealed record OpenSettledPeriod(TradingMonth Month, PeriodSource Source) : IRequest<SettledPeriod>;

internal sealed class OpenSettledPeriodHandler(ISender sender, Lazy<ILedger> ledger)
    : IRequestHandler<OpenSettledPeriod, SettledPeriod>
{
    public async Task<SettledPeriod> Handle(OpenSettledPeriod request, CancellationToken cancellationToken)
    {
        var (month, source) = request;
        var basis = await sender.Send(new OpenPeriod(month, source), cancellationToken);
        KnownPeriods.Require([month], basis.Settlement.Input, source.Data is null ? ledger.Value : null);
        var settled = await sender.Send(basis.Settlement, cancellationToken);
        if (basis.Run is { } run)
        {
            LoadEarlierReadings(basis.Settlement, run.Position, settled.Last);
        }

        var warnings = new Problems();
        if (settled.LeftOut.Count > 0)
        {
            warnings.Warn(
                $"For want of metering, the refunds of {string.Join(", ", settled.LeftOut)} count as zero towards the "
                    + "annual caps."
            );
        }

        if (settled.Problems.WarningCount - settled.LeftOut.Count - settled.Last.Warnings().Count() is > 0 and var others)
        {
            warnings.Warn(
                $"The input of {month} has {Cell.Count(others, "warning")}, left out here because a warning can name "
                    + "another participant. The run command shows every one."
            );
        }

        return new SettledPeriod(basis, settled.Last, warnings);
    }

    /// <summary>
    /// The ledger gives only the readings that settle a month, and to say since when a facility has been idle takes those before
    /// them. They go back no further than the tests and instructions at hand, or a later run could be missed.
    /// </summary>
    private void LoadEarlierReadings(SettlePeriods settlement, long position, Workings workings)
    {
        var october = workings.Month.Month.CapacityYear.FirstMonth;
        var rules = MonthRules.At(settlement.Rulebook, october);
        var earliest = MonthRange
            .Of(october.Intervals.ReachingBack(Math.Max(rules.OutageLookBack, rules.MeteringLookBack)))
            .First;
        foreach (
            var facility in workings.Month.Facilities.Where(facility =>
                facility.Days.Any(day => RebateWeight.CanEarn(day, workings.Rules))
            )
        )
        {
            if (
                Eligibility
                    .During(
                        facility.Facility,
                        facility.Intervals with
                        {
                            End = facility.Intervals.Start + 1,
                        },
                        workings.Rules.Rebates
                    )
                    .Ranges.Count == 0
                && facility.Facility.Meter.Days.FirstOrDefault() is { } first
                && first.Day.Month > earliest
            )
            {
                ledger.Value.LoadReadings(
                    settlement.Input.Facts,
                    position,
                    new MonthRange(earliest, first.Day.Month - 1),
                    facility.Code
                );
            }
        }
    }
}
