title: A price of at least 70% of the benchmark
extends: rc-2013-20

price:
  - from: 2016/17
    floor: 0.7
