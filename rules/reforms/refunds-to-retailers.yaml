title: Dynamic refund factors, with refunds going to retailers
extends: rc-2013-20

rebates:
  - from: 2016-10-01
    clause: 4.28.4
    method: none
