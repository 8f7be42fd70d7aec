namespace Settlement.Studies.Screens;

/// <summary>What the sections and keys of the screens' rulebooks mean.</summary>
internal static class ScreenGlossary
{
    private const string Rules = """
        screen_clock: Market time. Where a day begins, and which hours are peak.
        screen_clock.method=as_in_prices: It is the offset of the prices, if they are written in one zone that is not UTC.
        screen_clock.method=fixed_offset: It is always the same offset.
        screen_clock.utc_offset_hours: Where the prices do not set it, the offset from UTC is {} hours.
        screen_clearing: Clearing. How an hour is cleared again.
        screen_clearing.method=uniform_price: The first MW that is not accepted sets one price for the whole market.
        screen_clearing.offer_cap: No offer or price is above ${}.
        screen_clearing.baseline_tolerance: A finding says so if clearing the actual offers misses the price by over ${}.
        screen_exemptions: Exemptions. Who is not tested.
        screen_exemptions.method=fixed_price_portfolio: A participant whose pay does not follow the market price is exempt.
        screen_exemptions.fixed_share: Each of its resources must have a share of at least {} on a fixed price.
        screen_materiality: Materiality. Which hours and days are tested.
        screen_materiality.method=price_above: Only those with a high price are.
        screen_materiality.generation_price: Generation is tested when the real-time price is above ${}.
        screen_materiality.import_price: Imports are tested when the pre-dispatch price is above ${}.
        screen_materiality.hydro_day_price: A hydro plant's day is tested when its highest real-time price is above ${}.
        screen_offers: Offers. When a thermal unit's offer is unusual.
        screen_offers.method=accepted_offers: It is held against a reference price from the unit's own accepted offers.
        screen_offers.lamination_mw: Output above the minimum is judged in laminations of {} MW.
        screen_offers.window_days: The reference is taken from the last {} days.
        screen_offers.least_observations: With fewer than {} accepted offers, marginal cost stands in for it.
        screen_offers.fuel_share: A share of {} of it follows the price of fuel.
        screen_offers.deviations: An unusual offer is over {} standard deviations above it.
        screen_offers.least_margin: It is also over ${} above it.
        screen_offers.peak_days=monday_to_friday: Only Monday to Friday have peak hours, which have references of their own.
        screen_offers.peak_days=every_day: Every day has peak hours, which have references of their own.
        screen_offers.peak_from: The peak starts at {}.
        screen_offers.peak_to: The peak ends at {}.
        screen_offers.replace_with=reference: A flagged offer is replaced by the reference price.
        screen_offers.replace_with=higher_of_reference_and_cost: It is replaced by that or marginal cost, whichever is higher.
        screen_capacity: Physical withholding. When capacity that is not offered, or is out, is unusual.
        screen_capacity.method=unit_and_portfolio: Each unit is tested, and so are its owner's units together.
        screen_capacity.window_days: A unit's usual capacity is the most that it offered in the last {} days.
        screen_capacity.unit_unoffered_share: A unit triggers if it does not offer a share of over {} of what is available.
        screen_capacity.unit_unoffered_mw: It also triggers if it does not offer over {} MW.
        screen_capacity.unit_outage_share: A unit triggers if a share of over {} of its usual capacity is forced out.
        screen_capacity.unit_outage_mw: It also triggers if over {} MW are.
        screen_capacity.portfolio_unoffered_share: A portfolio triggers if it does not offer a share of over {}.
        screen_capacity.portfolio_unoffered_mw: It also triggers if it does not offer over {} MW.
        screen_capacity.portfolio_outage_share: It also triggers if a share of over {} of its usual capacity is forced out.
        screen_price_impact: Price impact. How far the conduct of generation must raise the real-time price.
        screen_import_impact: Price impact of imports. How far their offers must raise the pre-dispatch price.
        screen_price_impact.method / screen_import_impact.method: A rise in dollars or as a share is enough.
        screen_price_impact.rise / screen_import_impact.rise: A rise of over ${} triggers.
        screen_price_impact.rise_share / screen_import_impact.rise_share: So does one of over {} times the competitive price.
        screen_profit: Profit. Whether the conduct of generation paid.
        screen_water_profit: Profit from water. Whether a day's use of water paid.
        screen_profit.method / screen_water_profit.method: The gain is that of all the participant's generation.
        screen_profit.gain / screen_water_profit.gain: A gain of over ${} triggers.
        screen_import_offers: Import offers. When an import's offer is unusual.
        screen_import_offers.method=reference_offer_index: It is held against its usual multiple of the best price next door.
        screen_import_offers.lamination_mw: Offers are compared within laminations of {} MW.
        screen_import_offers.window_days: The index is taken from the last {} days.
        screen_import_offers.least_observations: With fewer than {} scheduled offers, the import cannot be tested.
        screen_import_offers.deviations: An unusual offer is over {} standard deviations above the index.
        screen_import_profit: Profit from imports. Whether an import's offer paid.
        screen_import_profit.method=higher_of_offer_and_price: An import is paid the higher of its offer and the real-time price.
        screen_water: Use of water. When a hydro plant's day is unusual.
        screen_water.method=allocation_efficiency: Its revenue is taken as a share of the most that its energy could have earned.
        screen_water.window_days: That share is held against those of the last {} days.
        screen_water.least_days: With fewer than {} days, the plant cannot be tested.
        screen_water.lowest_share: An unusual day is among the lowest {} of them, as a share.
        screen_water.share_of_mean: It is also under {} times their mean.
        screen_water_impact: Price impact of water. How far a day's use of water must raise prices.
        screen_water_impact.method=demand_weighted_day: Each hour's rise is weighted by its demand, and the day's are added up.
        screen_water_impact.hourly_rise: The sum is held against a rise of ${} an hour.
        screen_water_impact.hours: It triggers if it is over {} hours of that rise.
        screen_water_impact.shortfall_penalty: The revised schedule pays {} for each dollar by which it misses the usual revenue.
        screen_nyiso: New York's screens. What New York would have said in 2006. It alters no verdict.
        screen_nyiso.method=conduct_and_impact: Each threshold is the lower of a share and a fixed amount.
        screen_nyiso.unit_withheld_share: A unit may withhold a share of {} of its capacity.
        screen_nyiso.unit_withheld_mw: It may withhold at most {} MW.
        screen_nyiso.bidder_withheld_share: A bidder may withhold a share of {} of its capacity.
        screen_nyiso.bidder_withheld_mw: It may withhold at most {} MW.
        screen_nyiso.bid_rise_share: A bid may exceed its reference by {} times that reference.
        screen_nyiso.bid_rise: It may exceed it by at most ${}.
        screen_nyiso.least_bid: A bid under ${} never fails.
        screen_nyiso.new_england_bid_rise_share: In a constrained area of New England, a bid may exceed it by {} times.
        screen_nyiso.new_england_bid_rise: It may exceed it there by at most ${}.
        screen_nyiso.price_rise_share: The price may rise by {} times the competitive price.
        screen_nyiso.price_rise: It may rise by at most ${}.
        screen_nyiso.cheapest_hours_share: Without accepted bids, the reference is the price in the cheapest {} of the hours run.
        screen_nyiso.small_bidder_mw: A bidder of up to {} MW is too small to be mitigated.
        screen_nyiso.least_output_share: Output may not be under {} times its instruction. No input measures this.
        screen_nyiso.most_output_share: Output may not be over {} times its instruction. No input measures this.
        screen_nyiso.uneconomic_price_share: Output is uneconomic at a price under {} times its reference. No input measures this.
        screen_nyiso.guarantee_rise_share: Guarantee payments may rise by {} times. No input measures this.
        screen_nyiso.constrained_guarantee_rise_share: In a constrained area they may rise by {} times. No input measures this.
        screen_nyiso_constrained_area: New York's constrained areas. A further threshold for a bid. It alters no verdict.
        screen_nyiso_constrained_area.method: A share of the mean price is divided by the share of the year that was constrained.
        screen_nyiso_constrained_area.mean_price_share: The share of the mean price is {}.
        screen_pjm: PJM's screen. Whether PJM would have capped an offer in 2006. It alters no verdict.
        screen_pjm.method=jointly_pivotal: A unit that runs out of merit for a limit is capped if few suppliers could relieve it.
        screen_pjm.pivotal_suppliers: The relief is counted without {} suppliers, which are the owner and the largest others.
        screen_pjm.highest_index: They are pivotal if that is at most {} times what is required.
        screen_pjm.cap_margin: The cap is incremental cost plus a share of {}.
        screen_pjm_frequently_capped: Frequently capped units. The higher cap that PJM allowed them. It alters no verdict.
        screen_pjm_frequently_capped.method=cost_plus_adder: The cap is incremental cost plus an adder.
        screen_pjm_frequently_capped.least_capped_share: A unit qualifies if it is capped in a share of {} of its run hours.
        screen_pjm_frequently_capped.least_adder: The adder is ${}, or its going-forward cost if that is higher.
        screen_persistence: Persistence. How findings are grouped, and when a record is a ground for an investigation.
        screen_persistence.method=days_in_window: A record is persistent if it has presumptions on enough days within a window.
        screen_persistence.longest_gap_hours: Findings that are at most {} hours apart are one episode.
        screen_persistence.window_days: The window is {} days.
        screen_persistence.least_days: It takes presumptions on {} days.
        """;

    public static Glossary All { get; } = new() { Rules = Rules };
}
