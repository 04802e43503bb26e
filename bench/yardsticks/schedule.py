"""Speed yardstick: the best noise-free schedule by SciPy's L-BFGS-B, with a Numba adjoint, on one core.

It reads a problem (the paper's model with mixing, rate limits and the range measure) and a target objective as JSON on
standard input. It has the guide's advantages: orders scaled by their cost, and corners sharpened in stages. It stops the
moment it reaches the target, and prints the milliseconds taken, the objective and the number of evaluations.
"""

import json
import sys
import time

import numba
import numpy as np
import scipy.optimize

PROBLEM = json.load(sys.stdin)
BETA, RECOVERY, MORTALITY, OUTPUT, START = (np.array(PROBLEM[key]) for key in ("beta", "recovery", "mortality", "output", "start"))
COST, CEILING = np.array(PROBLEM["cost"]), np.array(PROBLEM["ceiling"])
DAYS, ETA, GROUPS = PROBLEM["days"], PROBLEM["eta"], len(OUTPUT)


@numba.njit(fastmath=True)
def evaluate(orders: np.ndarray, width: float) -> tuple[float, float, np.ndarray]:
    """The smoothed objective, the true one, and the gradient of the first. Orders are [day, control, group]."""
    s, i, force = np.empty((DAYS + 1, GROUPS)), np.empty((DAYS + 1, GROUPS)), np.empty((DAYS, GROUPS))
    price, d = np.empty((DAYS + 1, GROUPS)), np.zeros(GROUPS)
    high, low = np.empty(GROUPS), np.empty(GROUPS)
    s[0], i[0] = START[0], START[1]
    cost = smooth = exact = 0.0
    for day in range(DAYS + 1):
        burden = i[day] + d
        top, bottom = burden.max(), burden.min()
        for j in range(GROUPS):
            high[j], low[j] = np.exp((burden[j] - top) / width), np.exp((bottom - burden[j]) / width)
            cost += OUTPUT[j] * burden[j]
        highs, lows = high.sum(), low.sum()
        exact += top - bottom
        smooth += top - bottom + width * np.log(highs * lows)
        for j in range(GROUPS):
            price[day, j] = OUTPUT[j] + ETA * (high[j] / highs - low[j] / lows)
        for j in range(GROUPS if day < DAYS else 0):
            pressure = 0.0
            for k in range(GROUPS):
                pressure += BETA[j, k] * i[day, k]
            v, lock = orders[day, 0, j], orders[day, 1, j]
            force[day, j] = pressure
            cost += (COST[0, j] * v * v + COST[1, j] * lock * lock) / 2
            s[day + 1, j] = s[day, j] * (1 - pressure - v)
            i[day + 1, j] = i[day, j] * (1 - RECOVERY[j] - MORTALITY[j] - lock) + s[day, j] * pressure
            d[j] += MORTALITY[j] * i[day, j]

    gradient = np.empty_like(orders)
    of_s, of_i, of_d, of_source = np.zeros(GROUPS), price[DAYS].copy(), price[DAYS].copy(), np.empty(GROUPS)
    for day in range(DAYS - 1, -1, -1):
        of_source[:] = 0
        for j in range(GROUPS):
            of_force = (of_i[j] - of_s[j]) * s[day, j]
            for k in range(GROUPS):
                of_source[k] += BETA[j, k] * of_force
        for j in range(GROUPS):
            v, lock = orders[day, 0, j], orders[day, 1, j]
            gradient[day, 0, j] = COST[0, j] * v - of_s[j] * s[day, j]
            gradient[day, 1, j] = COST[1, j] * lock - of_i[j] * i[day, j]
            of_s[j] += (of_i[j] - of_s[j]) * force[day, j] - of_s[j] * v
            of_i[j] = of_i[j] * (1 - RECOVERY[j] - MORTALITY[j] - lock) + MORTALITY[j] * of_d[j] + of_source[j] + price[day, j]
            of_d[j] += price[day, j]
    return cost + ETA * smooth, cost + ETA * exact, gradient


class Reached(Exception):
    """The target has been met."""


def solve() -> tuple[float, int]:
    scale = np.sqrt(COST / PROBLEM["target"])
    bounds = scipy.optimize.Bounds(0, np.tile((CEILING * scale).ravel(), DAYS))
    best, count = np.inf, 0

    def scaled(x: np.ndarray, width: float) -> tuple[float, np.ndarray]:
        nonlocal best, count
        smooth, exact, gradient = evaluate(x.reshape(DAYS, 2, GROUPS) / scale, width)
        best, count = min(best, exact), count + 1
        if exact <= PROBLEM["target"]:
            raise Reached
        return smooth / PROBLEM["target"], (gradient / scale).ravel() / PROBLEM["target"]

    x = np.zeros(DAYS * 2 * GROUPS)
    try:
        for stage in range(10):
            width = 0.2 / 3**stage * PROBLEM["typical_burden"]
            options = {"ftol": 1e-6 / 2**stage, "gtol": 0, "maxiter": 2000}
            x = scipy.optimize.minimize(scaled, x, args=(width,), jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
    except Reached:
        pass
    return best, count


evaluate(np.zeros((DAYS, 2, GROUPS)), 1.0)
times = []
for _ in range(3):
    started = time.perf_counter()
    objective, evaluations = solve()
    times.append(1e3 * (time.perf_counter() - started))
print(sorted(times)[1], objective, evaluations)
