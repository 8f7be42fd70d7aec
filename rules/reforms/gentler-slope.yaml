title: The new price formula with a slope of 3.25
extends: rc-2013-20

price:
  - from: 2016/17
    slope: 3.25
