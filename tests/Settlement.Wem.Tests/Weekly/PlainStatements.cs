using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>The reference model's payments and costs for one week, and its five output files.</summary>
internal sealed class PlainStatements(PlainModel model, DateTime week)
{
    private const string Lines =
        "capacity_payment,over_allocation_payment,capacity_rebate,supplementary_payment,capacity_cost_refund,"
        + "intermittent_load_refund,targeted_cost,shared_cost,settlement_amount";

    private readonly List<(DateTime Day, string Participant, decimal[] Lines)> daily = [];
    private readonly List<(string Facility, string Owner, decimal[] Amounts)> facilities = [];
    private readonly PlainDay market = new();

    public Dictionary<string, IEnumerable<string>> Files(List<PlainDay> days)
    {
        foreach (var (n, sums) in days.Index())
        {
            AddDay(week.AddDays(n), sums);
        }

        model.Note(
            "owner changes",
            facilities.GroupBy(row => row.Facility).Any(rows => rows.DistinctBy(row => row.Owner).Count() > 1)
        );
        var total = daily.Sum(row => row.Lines[^1]);
        return new()
        {
            ["statements.csv"] =
            [
                $"week,participant,{Lines}",
                .. daily
                    .GroupBy(row => row.Participant, row => row.Lines)
                    .Select(rows => $"{Date(week)},{rows.Key},{Totals(rows)}"),
            ],
            ["daily-amounts.csv"] =
            [
                $"day,participant,{Lines}",
                .. daily.Select(row => $"{Date(row.Day)},{row.Participant},{Totals([row.Lines])}"),
            ],
            ["facility-amounts.csv"] =
            [
                "week,facility,participant,deficit_refund,shortfall_refund,rebate",
                .. facilities
                    .OrderBy(row => row.Facility, StringComparer.Ordinal)
                    .ThenBy(row => row.Owner, StringComparer.Ordinal)
                    .GroupBy(row => $"{row.Facility},{row.Owner}", row => row.Amounts)
                    .Select(rows => $"{Date(week)},{rows.Key},{Totals(rows)}"),
            ],
            ["market.csv"] =
            [
                "item,amount",
                $"targeted_cost,{Print(market["targeted"])}",
                $"shared_cost,{Print(market["shared"])}",
                $"capacity_cost_refunds,{Print(-daily.Sum(row => row.Lines[4]))}",
                $"capacity_rebates,{Print(daily.Sum(row => row.Lines[2]))}",
                $"security_drawn,{Print(market["security"])}",
                $"undistributed_refunds,{Print(market["undistributed"])}",
                $"unrecovered_targeted_cost,{Print(market["unrecovered"])}",
                $"rounding,{Print(total - market["security"] - market["undistributed"] - market["unrecovered"])}",
                $"settlement_amounts,{Print(total)}",
            ],
            ["intervals.csv"] = ["interval,spare_mw,dynamic_factor,refunds", .. days.SelectMany(day => day.Intervals)],
        };
    }

    private static string Totals(IEnumerable<decimal[]> rows) =>
        string.Join(',', rows.Aggregate((a, b) => [.. a.Zip(b, decimal.Add)]).Select(amount => Print(amount)));

    private void AddDay(DateTime day, PlainDay sums)
    {
        var bought = new List<(decimal Mw, decimal Price)>();
        var taking = model.Facilities.FindAll(facility => facility.CreditsOn(day) > 0);
        foreach (var facility in taking)
        {
            var (code, owner, credits, price) = (
                facility.Code,
                facility.On(day)["participant"],
                facility.CreditsOn(day),
                facility.DailyPrice(day)
            );
            var rows = model.Input.Where("credit-allocations", "facility", code).Where(row => row.IsOn(day)).ToList();
            var allocated = rows.Sum(row => row.Number("credits_mw"));
            foreach (var row in rows)
            {
                var mw = model.Note("allocations scaled down", allocated > credits)
                    ? row.Number("credits_mw") * credits / allocated
                    : row.Number("credits_mw");
                sums["received", row["to_participant"]] += mw;
                sums["worth", row["to_participant"]] += mw * price;
            }

            bought.Add((Positive(credits - allocated), price));
            sums["payment", owner] += Positive(credits - allocated) * price;
            sums["rebates", owner] += Cents(sums["rebate", code]);
            facilities.Add(
                (code, owner, [Cents(sums["deficit", code]), Cents(sums["shortfall", code]), Cents(sums["rebate", code])])
            );
        }

        var wanted = Math.Min(model.Cycle(day).Number("requirement_mw"), taking.Sum(facility => facility.CreditsOn(day)));
        foreach (var participant in model.Participants)
        {
            var (received, ircr) = (sums["received", participant], Ircr(day, participant));
            var excess = model.Note("excess", Positive(received - ircr));
            var price = excess > 0 ? sums["worth", participant] / received : 0;
            bought.Add((excess, price));
            sums["excess", participant] = excess * price;
            sums["uncovered", participant] = Tidy(Positive(ircr - received));
            wanted -= received - excess;
        }

        model.Note("nothing wanted", wanted <= 0);
        foreach (var (mw, price) in bought.OrderByDescending(lot => lot.Price))
        {
            var taken = Math.Min(mw, Positive(wanted));
            wanted -= taken;
            sums["dearest"] += taken * price;
            sums["others"] += (mw - taken) * price;
        }

        AddLines(day, sums);
    }

    private void AddLines(DateTime day, PlainDay sums)
    {
        var costs = model.Input.Where("daily-costs", "day", Date(day)).ToList();
        var supplementary = costs.FindAll(row => row["item"] == "supplementary_payment");
        var security = model.Note("security", costs.Except(supplementary).Sum(row => row.Number("amount")));
        var targeted = Cents(sums["dearest"]);
        var shared =
            Cents(sums["others"])
            + model.Note("supplementary", supplementary.Sum(row => row.Number("amount")))
            - security
            - model.Participants.Sum(each => Cents(sums["load", each]));
        var (uncovered, required) = (
            model.Participants.Sum(each => sums["uncovered", each]),
            model.Participants.Sum(each => Ircr(day, each))
        );
        foreach (var participant in model.Participants)
        {
            decimal[] lines =
            [
                Cents(sums["payment", participant]),
                Cents(sums["excess", participant]),
                sums["rebates", participant],
                supplementary.Where(row => row["participant"] == participant).Sum(row => row.Number("amount")),
                -Cents(sums["refund", participant]),
                -Cents(sums["load", participant]),
                uncovered == 0 ? 0 : -Cents(targeted * sums["uncovered", participant] / uncovered),
                -Cents(shared * Ircr(day, participant) / required),
            ];
            daily.Add((day, participant, [.. lines, lines.Sum()]));
        }

        market["targeted"] += targeted;
        market["shared"] += shared;
        market["security"] += security;
        market["undistributed"] -= Cents(sums["undistributed"]);
        market["unrecovered"] += model.Note("unrecovered", uncovered == 0 ? targeted : 0);
    }

    private decimal Ircr(DateTime day, string participant) =>
        model
            .Input.Where("ircr", "month", Date(day)[..7])
            .FirstOrDefault(row => row["participant"] == participant)
            ?.Number("ircr_mw")
        ?? 0;
}
