"""A model for Epiloom. Change forecast(), and describe it in epiloom-plugin.yaml."""
from __future__ import annotations

import math
from statistics import NormalDist
from typing import Any


def forecast(history: dict[str, list[Any]], target: str, horizon: int, levels: list[float],
             options: dict[str, Any], seed: int) -> dict[str, Any]:
    """Forecasts one region from one origin: the last report carries on, as a random walk on the log scale.

    history  the data known at the origin, as columns: location, date and each signal. A gap is NaN
    target   the name of the signal to forecast
    horizon  how many periods to forecast
    levels   the levels of the quantiles wanted, such as 0.025
    options  the options of epiloom-plugin.yaml, as the scenario set them
    seed     for a generator of your own. Those of random and numpy.random are seeded already

    You may also ask for future, totals, population, period and samples, by adding an argument of that name.
    """
    logs = [math.log1p(value) for value in history[target] if value >= 0][-options["window"]:]
    if len(logs) < 3:
        return {"skip": "needs at least 3 reports"}
    steps = [after - before for before, after in zip(logs, logs[1:])]
    spread = max(0.05, math.sqrt(sum(step ** 2 for step in steps) / len(steps)))
    scores = [NormalDist().inv_cdf(level) for level in levels]

    # A row for each period ahead, and a column for each level.
    quantiles = [[max(0.0, math.expm1(logs[-1] + score * spread * math.sqrt(ahead))) for score in scores]
                 for ahead in range(1, horizon + 1)]
    return {"quantiles": quantiles, "findings": {"spread": spread}}
