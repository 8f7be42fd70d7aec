title: A refund factor that never falls below 1
extends: rc-2013-20

refund_factor:
  - from: 2016-10-01
    lowest_floor: 1
