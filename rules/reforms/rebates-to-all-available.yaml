title: Rebates to all available capacity, whether or not it has run
extends: rc-2013-20

rebates:
  - from: 2016-10-01
    method: available
