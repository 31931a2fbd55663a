# A policy question with no data: how many cases would more vaccination avert in an invented town?
# Three parameters are known only as ranges. So every answer has an interval, and the report
# says which of the three matters most. docs/what-ifs.md explains both.
title: Vaccinating a town against flu
start: 2025-10-01
horizon: 365
population: 500000

models:
  - name: flu
    use: compartments
    compartments: [S, V, E, I, R]
    initial: {I: 20, V: coverage * N, S: rest}
    flows:
      infection: {from: S, to: E, rate: beta * I / N}
      breakthrough: {from: V, to: E, rate: (1 - efficacy) * beta * I / N}
      onset: {from: E, to: I, rate: 1 / 2}
      recovery: {from: I, to: R, rate: 1 / days_infectious}
    observe: {cases: onset}
    parameters:
      coverage: 0.1
      beta: {bounds: [0.45, 0.55], prior: uniform}
      efficacy: {bounds: [0.4, 0.7], prior: uniform}
      days_infectious: {bounds: [3.5, 4.5], prior: uniform}

what_if:
  vaccinate: [{parameter: coverage, set: [0.2, 0.35, 0.5, 0.65, 0.8]}]   # a list is a sweep
