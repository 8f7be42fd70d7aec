title: Rebates of only the refunds that the caps let through
extends: rc-2013-20

rebates:
  - from: 2016-10-01
    pool: collected
