title: The new price phased in by thirds
extends: rc-2013-20

price:
  - from: 2016/17
    new_parts: 1
    old_parts: 2
    old_share_of_benchmark: 0.85
  - from: 2017/18
    new_parts: 2
    old_parts: 1
  - from: 2018/19
    old_parts: 0
