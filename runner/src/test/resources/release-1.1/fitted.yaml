# A scenario as written for 1.1.0, on made-up numbers. Never edit it, nor the results in the folder of its name.
format: 1
title: Release 1.1, with data
data:
  file: weekly.csv
  region: state
  date: week
  signals: {admissions: {column: admitted, kind: new, by: age}}
population: {RI: 1000000}
period: week
start: 2024-11-16
target: admissions
horizon: 2
samples: 3
models:
  - name: posterior
    use: compartments
    uncertainty: {use: nuts, chains: 2, warmup: 200, draws: 100, acceptance: 0.9}
    compartments: [S, I, R]
    strata: {age: {young: 0.6, old: 0.4}}
    contacts: {age: [[10, 3], [4.5, 5]]}
    initial: {I: 400, S: rest}
    flows:
      infection: {from: S, to: I, rate: beta * mixed(I)}
      recovery: {from: I, to: R, rate: 1 / 4, stages: 2}
    observe:
      admissions: {mean: risk * infection, distribution: negative-binomial, dispersion: 50, delay: {gamma: [2, 1]}}
    parameters:
      beta: {start: 0.025, bounds: [0.015, 0.035], prior: {lognormal: [0.025, 0.2]}}
      risk: {by: age, start: 0.05, bounds: [0.001, 0.5]}
  - name: drifting
    use: compartments
    compartments: [S, I, R]
    initial: {I: 400, S: rest}
    flows:
      infection: {from: S, to: I, rate: transmission * I / N}
      recovery: {from: I, to: R, rate: 1 / 4}
    observe: {admissions: {mean: 0.04 * infection, distribution: negative-binomial, dispersion: 50}}
    parameters:
      transmission: {start: 0.3, bounds: [0.05, 2], drift: {sd: 0.02, half_life: 30, toward: 0.3}}
  - name: profiled
    use: compartments
    uncertainty: profile
    compartments: [S, I, R]
    initial: {I: 400, S: rest}
    flows:
      infection: {from: S, to: I, rate: transmission * I / N}
      recovery: {from: I, to: R, rate: 1 / 4}
    observe: {admissions: {distribution: binomial, of: infection, probability: 0.04}}
    parameters: {transmission: {start: 0.3, bounds: [0.05, 2]}}
  - name: random
    use: compartments
    integrator: {use: chain-binomial, step: 1}
    fitter: {use: iterated-filtering, particles: 100, iterations: 10, passes: 2}
    compartments: [S, I, R]
    initial: {I: 400, S: rest}
    flows:
      infection: {from: S, to: I, rate: transmission * I / N, noise: 0.1}
      recovery: {from: I, to: R, rate: 1 / 4}
    observe: {admissions: {mean: 0.04 * infection, distribution: poisson}}
    parameters: {transmission: {start: 0.3, bounds: [0.05, 2]}}
what_if:
  fewer-contacts: [{parameter: beta, set: 0.02, from: 2025-01-12}]
seed: 1
