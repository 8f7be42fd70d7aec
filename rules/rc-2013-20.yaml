# Rule change RC_2013_20 as its final report proposed it. It commences in two stages:
# the price on 1 May 2015, for Capacity Year 2016/17 on, and refunds on 1 October 2016.
name: rc-2013-20
title: The WEM Rules as RC_2013_20 would amend them
extends: pre-rc-2013-20

price:
  - from: 2016/17
    clause: 4.29.1(b)(iii)
    note: Commences 1 May 2015.
    method: surplus_slope
    ceiling: 1.1                      # times the benchmark price
    slope: 3.75
    surplus_at_ceiling: -0.03

benchmark:
  - from: 2015-05-01
    called: benchmark

refund_factor:
  - from: 2016-10-01
    clause: 4.26.1(a)-(d)
    method: dynamic
    maximum: 6
    minimum: 0.25                     # also the floor of a unit with no forced outage
    spare_at_maximum_mw: 750
    spare_at_minimum_mw: 1500
    floor_window_intervals: 4320      # 90 days
    highest_floor: 1

dsp_shortfall:
  - from: 2016-10-01
    clause: 4.26.3A
    hours: per_day                    # or per_year (interpretation R15)

dsp_cap:
  - from: 2016-10-01
    clause: 4.26.3A
    method: per_participant

rebates:
  - from: 2016-10-01
    clause: 4.26.4, 4.26.6, 4.26.7
    method: available_and_ran
    eligibility_window_intervals: 1440  # 30 days
    output_counts: scheduled_only     # not while a generator was non-scheduled
    pool: before_caps                 # or collected (interpretation R12)
