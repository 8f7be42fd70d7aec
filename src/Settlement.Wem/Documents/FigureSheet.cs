using Settlement.Files.Documents;

namespace Settlement.Wem.Documents;

/// <summary>The prices, parameters and totals of a participant's workbook. Its formulas use them by name.</summary>
internal static class FigureSheet
{
    public static Sheet Of(ParticipantMonth month, InvoiceRule invoicing)
    {
        var (rules, costs) = (month.Rules, month.Costs);
        var sheet = Blank();
        sheet.Add(
            "monthly_price",
            month.MonthlyPrice,
            $"The Reserve Capacity Price of a MW for a month (clause {rules.Price.Clause})"
        );
        sheet.Add("intervals_in_month", month.Intervals.Count, "Trading Intervals in the month");
        sheet.Add(
            "price_per_interval",
            new Formula("monthly_price/intervals_in_month", month.PricePerInterval),
            "Y in clause 4.26.1"
        );
        if (rules.Factor is DynamicFactor factor)
        {
            AddFactor(sheet, factor, "scheduled generator");
        }

        sheet.Add(
            "months_of_payment",
            rules.DspShortfall.MonthsOfPayment,
            $"What a DSP refunds if it fails for all its certified hours (clause {rules.DspShortfall.Clause})"
        );
        sheet.Add(
            "share_funded",
            month.ShareFunded,
            "Multiplies every rebate; below 1 only if the rulebook limits rebates to what was collected"
        );
        sheet.Add("ircr_mw", costs.Ircr, "Your Individual Reserve Capacity Requirement");
        sheet.Add("received_mw", costs.Received, "Credits allocated to you");
        sheet.Add(
            "uncovered_mw",
            new Formula("MAX(0,ircr_mw-received_mw)", costs.Uncovered),
            "The part of your requirement that those credits do not cover"
        );
        sheet.Add("market_ircr_mw", costs.TotalIrcr, "All participants' requirements");
        sheet.Add("market_uncovered_mw", costs.TotalUncovered, "All participants' uncovered requirements");
        sheet.Add("market_targeted_cost", costs.Targeted, "Shared by uncovered requirement (clause 4.28.3)");
        sheet.Add("market_shared_cost", costs.Shared, "Shared by requirement (clause 4.28.4)");
        sheet.Add("market_load_following", costs.LoadFollowing, "Paid back by requirement");
        sheet.Add("gst_pct", invoicing.GstPercent, "GST, per cent");
        return sheet;
    }

    public static Sheet Blank() =>
        new(
            "Figures",
            ["Prices, parameters and totals", "Formulas on the other sheets use these by name."],
            "name",
            "value",
            "meaning"
        )
        {
            DefinesNames = true,
        };

    /// <param name="plant">What has a rolling floor.</param>
    public static void AddFactor(Sheet sheet, DynamicFactor factor, string plant)
    {
        sheet.Add("factor_maximum", factor.Maximum, $"The ceiling of the refund factor (clause {factor.Clause})");
        sheet.Add("factor_minimum", factor.Minimum, "The dynamic factor at spare_at_minimum_mw");
        sheet.Add(
            "spare_at_maximum_mw",
            factor.SpareAtMaximum,
            "The spare capacity at which the dynamic factor reaches its ceiling"
        );
        sheet.Add("spare_at_minimum_mw", factor.SpareAtMinimum, "The spare capacity at which it falls to factor_minimum");
        sheet.Add(
            "lowest_floor",
            factor.LowestFloor,
            $"The floor of a {plant} with no forced outage in the window of {factor.FloorWindow} intervals"
        );
        sheet.Add("highest_floor", factor.HighestFloor, "The floor of one that was out throughout, and of every other facility");
    }
}
