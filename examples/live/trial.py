"""Stands in for a test bench: reads gains as JSON, runs one experiment and prints its cost.

The plant and the cost are those of examples/sine.toml.
"""

import json
import math
import sys

HORIZON = 5
STEPS = 2000

gains = json.load(sys.stdin)


def rates(state):
    y, dy, integral, _cost = state
    error = 1 - y
    u = gains["kp"] * error + gains["ki"] * integral - gains["kd"] * dy
    return dy, 2 * math.sin(y) + dy + u, error, error**2 + u**2


def moved(state, slope, time):
    return [x + time * rate for x, rate in zip(state, slope)]


def runge_kutta(state, h):
    a = rates(state)
    b = rates(moved(state, a, h / 2))
    c = rates(moved(state, b, h / 2))
    d = rates(moved(state, c, h))
    return moved(state, [p + 2 * q + 2 * r + s for p, q, r, s in zip(a, b, c, d)], h / 6)


now = [3, 2, 0, 0]
for _ in range(STEPS):
    now = runge_kutta(now, HORIZON / STEPS)
print(now[3])
