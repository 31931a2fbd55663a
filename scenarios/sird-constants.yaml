# SIR-D with the constants of Desan (2020). There is no data: the model is simulated from `start`.
# These constants give 11 new cases a day for ever, and I levels off at 121.
title: SIR-D with the paper's constants
start: 2020-01-22
horizon: 320
population: 146540000                # the paper's S0

models:
  - use: sird
    parameters:
      h1: 11 / 146540000             # 7.506e-8, which the paper prints as 7506e-8
      h2: 1 / 11
