# One of the two higher floors that the market monitor's slides of August 2018 argue against.
name: pjm-floor-180
title: PJM's Capacity Performance with at least 15 hours expected
extends: pjm-imm-2018

assessment_intervals:
  - from: 2000-06-01
    clause: IMM, Default Offer Cap
    floor: 180                        # 15 hours
