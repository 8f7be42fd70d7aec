# The screens that Ontario's Market Surveillance Panel proposed in its Market Power Framework of 2006.
# Since May 2025 Ontario has had a different, nodal regime, which this rulebook does not describe.
# Each clause is a section of that paper. A value marked "default" is not the paper's: it is silent or unclear there.
# Prices are in $/MWh, and a share of 0.2 is 20%.
# Each day is screened under the rules of its month, except that the last entry of screen_clock holds for every day.
name: ontario-screens-2006
title: Market power screens proposed for Ontario in 2006

screen_clock:
  - clause: none
    method: as_in_prices              # default; or fixed_offset
    utc_offset_hours: -5              # default: Eastern Standard Time all year

screen_clearing:
  - clause: 1.1.1, 1.1.2
    method: uniform_price
    offer_cap: 2000
    baseline_tolerance: 1             # default

screen_exemptions:
  - clause: 2.5
    method: fixed_price_portfolio
    fixed_share: 1                    # default

screen_materiality:
  - clause: 2.4.2, 3.3.1
    method: price_above
    generation_price: 50              # real time
    import_price: 50                  # pre-dispatch
    hydro_day_price: 50               # the day's highest, in real time

screen_offers:
  - clause: 3.1.2
    method: accepted_offers
    lamination_mw: 10
    window_days: 90
    least_observations: 30            # default
    fuel_share: 0.9
    deviations: 2
    least_margin: 5                   # default
    peak_days: monday_to_friday       # default; or every_day
    peak_from: "07:00"                # default
    peak_to: "23:00"                  # default
    replace_with: reference           # default; or higher_of_reference_and_cost

screen_capacity:
  - clause: 3.1.3
    method: unit_and_portfolio
    window_days: 90
    unit_unoffered_share: 0.2
    unit_unoffered_mw: 100
    unit_outage_share: 0.5
    unit_outage_mw: 200
    portfolio_unoffered_share: 0.1
    portfolio_unoffered_mw: 200
    portfolio_outage_share: 0.15

screen_price_impact:
  - clause: 3.1.4
    method: rise_or_share
    rise: 50
    rise_share: 1

screen_profit:
  - clause: 3.1.5
    method: portfolio_gain
    gain: 0

screen_import_offers:
  - clause: 3.2.2
    method: reference_offer_index
    lamination_mw: 50
    window_days: 365
    least_observations: 30            # default
    deviations: 2

screen_import_impact:
  - clause: 3.2.3
    method: rise_or_share
    rise: 50
    rise_share: 1

screen_import_profit:
  - clause: 3.2.4
    method: higher_of_offer_and_price

screen_water:
  - clause: 3.3.2
    method: allocation_efficiency
    window_days: 90
    least_days: 30                    # default
    lowest_share: 0.02
    share_of_mean: 0.85

screen_water_impact:
  - clause: 3.3.3
    method: demand_weighted_day
    hourly_rise: 50
    hours: 3                          # default; the paper suggests 2 or 3
    shortfall_penalty: 1000000        # default

screen_water_profit:
  - clause: 3.3.4
    method: portfolio_gain
    gain: 0

# The paper investigates what is "sustained or persistent", and puts no figure on either word.
screen_persistence:
  - clause: 1.3
    method: days_in_window
    longest_gap_hours: 24             # default: between two findings of one episode
    window_days: 90                   # default
    least_days: 5                     # default: days with a presumption in one window

# New York's screens, as the paper's appendix describes them. They are reported for flagged generation, and an import gets only the
# price test. Each threshold is the lower of a share and an amount.
# - A bid fails if it is that far above its reference, and is at least least_bid. New England's row is shown for any area.
# - Capacity fails if that much of a unit's or a bidder's is withheld. By default, withheld MW are those that are available and
#   are not offered or are bid too high, and shares are of max_mw.
# - The price fails if it rose that far. By default, the rise is that of the event.
# By default, the reference is the unit's reference price. Failing that, it is the mean price in the cheapest quarter of at least
# 30 hours in which the unit was dispatched, and then its marginal cost.
# The paper has no figures for quantities in a constrained area, or for reserves and other parts of a bid, so those are not tested.
screen_nyiso:
  - clause: A.1.1
    method: conduct_and_impact
    unit_withheld_share: 0.1
    unit_withheld_mw: 100
    bidder_withheld_share: 0.05
    bidder_withheld_mw: 200
    bid_rise_share: 3
    bid_rise: 100
    least_bid: 25
    new_england_bid_rise_share: 0.5
    new_england_bid_rise: 25
    price_rise_share: 2
    price_rise: 100
    cheapest_hours_share: 0.25
    small_bidder_mw: 50
    # The rest are reported, but no input file has what they measure.
    least_output_share: 0.9
    most_output_share: 1.1
    uneconomic_price_share: 0.2
    guarantee_rise_share: 2
    constrained_guarantee_rise_share: 0.5   # default

# By default, this is a further margin over the reference, in every hour. constrained_areas gives the price and the share.
screen_nyiso_constrained_area:
  - clause: A.1.1
    method: share_of_mean_price
    mean_price_share: 0.02            # of the 12-month mean price, divided by the share of the year constrained

# PJM capped the offer of a unit that ran out of merit for a transmission limit, if its supplier was pivotal. By default, that means
# that the relief left without it and the two largest others is at most what is required. offer_caps gives each unit's choice of cap:
# - cost_plus, or no row, is the marginal cost at the unit's output plus cap_margin.
# - bus_price is the mean price, weighted by output, over its last bus_price_hours in merit. The market's one price stands in for
#   the price at the bus, and an hour is in merit unless constraint_relief says otherwise.
# - frequently_capped is the next section's. A unit that is capped less often than that has cost_plus.
# - agreed is its agreed_price.
screen_pjm:
  - clause: A.1.2
    method: jointly_pivotal
    pivotal_suppliers: 3
    highest_index: 1                  # default
    cap_margin: 0.1                   # over incremental cost

screen_pjm_frequently_capped:
  - clause: A.1.2
    method: cost_plus_adder
    least_capped_share: 0.8           # of the unit's run hours
    least_adder: 40                   # over incremental cost, unless its going-forward cost is higher
