# A scenario as written for 1.0.0, on made-up numbers.
data: {file: weekly.csv, region: state, date: week, signals: {cases: {column: cases, kind: new}}}
population: 1000000
period: week
train: {last: 8}
horizon: 3
backtest: {from: 2024-12-14, every: 1}
uncertainty: {use: nuts, chains: 20}
models:
  - last
  - {use: line, fitter: kalman, loss: {use: late, delay: 2}}
  - {use: si, integrator: heun}
  - first
baseline: last
what_if: {less: [{parameter: beta, multiply: 0.5, from: 2025-01-05}]}
metrics: [crps, wis, relative-wis, coverage-95, rmse]
