# A scenario as format 1 wrote them, on made-up numbers. Never edit it, nor the results beside it.
format: 1
title: Format 1
data:
  file: weekly.csv
  region: state
  date: week
  signals: {admissions: {column: admitted, kind: new}}
population: {TX: 30000000, OK: 4000000}
period: week
target: admissions
train: {last: 8}
horizon: 2
backtest: {from: 2025-01-04, to: 2025-01-11, every: 1}
models:
  - name: mine
    use: compartments
    compartments: [S, I, R]
    initial: {I: {start: 1000, bounds: [10, 1000000]}, S: rest}
    flows:
      infection: {from: S, to: I, rate: beta * I / N}
      recovery: {from: I, to: R, rate: gamma}
    observe: {admissions: 0.01 * infection}
    parameters: {beta: {start: 0.3, bounds: [0.05, 2]}, gamma: 1 / 4}
    integrator: rk4
    fitter: {use: levenberg-marquardt, starts: 2}
    loss: poisson
what_if: {less: [{parameter: beta, multiply: 0.9, from: 2025-01-12, to: 2025-01-25}]}
metrics: [wis, relative-wis, coverage-95, rmse]
baseline: flat
seed: 1
