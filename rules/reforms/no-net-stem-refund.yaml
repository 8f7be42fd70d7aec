title: No Net STEM refund
extends: rc-2013-20

net_stem:
  - from: 2016-10-01
    method: none
