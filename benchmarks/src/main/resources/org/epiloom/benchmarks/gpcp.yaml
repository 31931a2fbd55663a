# GPCP as a modeller would write it, to be timed against the built-in.
name: my-gpcp
use: compartments
compartments: [S, P, E, I, Q, R, D]
flows:
  infection: {from: S, to: E, rate: beta * I / N}
  protection: {from: S, to: P, rate: alpha}
  onset: {from: E, to: I, rate: gamma}
  quarantine: {from: I, to: Q, rate: delta}
  recovery: {from: Q, to: R, rate: lambda}
  death: {from: Q, to: D, rate: kappa}
observe: {cases: quarantine, recoveries: recovery, deaths: death, active: Q}
initial:
  Q: reported(active)
  R: reported(recoveries)
  D: reported(deaths)
  E: min(hidden * max(Q, 1), max(N - Q - R - D, 0) / 2)
  I: min(hidden * max(Q, 1), max(N - Q - R - D, 0) / 2)
  S: rest
parameters:
  alpha: {start: 0.06, bounds: [1e-4, 1]}
  beta: {start: 0.9, bounds: [0.01, 5]}
  gamma: 0.2
  delta: {start: 0.2, bounds: [0.01, 1]}
  lambda0: {start: 0.05, bounds: [1e-3, 1]}
  lambda1: {start: 0.05, bounds: [1e-3, 1]}
  kappa0: {start: 0.02, bounds: [1e-4, 0.2]}
  kappa1: {start: 0.05, bounds: [1e-4, 1]}
  hidden: {start: 1, bounds: [0.01, 100]}
  lambda: lambda0 * (1 - exp(-lambda1 * t))
  kappa: kappa0 * exp(-kappa1 * t)
