# An SEIR with 14 fitted parameters, solved as Stan's program solves it.
start: 2020-09-30
population: 12671821
horizon: 1
models:
  - use: compartments
    integrator: {use: rk4, step: 1}
    compartments: [S, E, I, R]
    initial: {I: I0, E: 0.6 * I0, S: rest}
    flows:
      infection: {from: S, to: E, rate: beta * I / N}
      onset: {from: E, to: I, rate: 1 / 3}
      recovery: {from: I, to: R, rate: 1 / 5}
    observe:
      cases: {mean: 0.4 * onset, distribution: negative-binomial, dispersion: k}
    parameters:
      beta: {start: 0.25, bounds: [0.02, 2], knots: 12, prior: {lognormal: [0.25, 0.5]}}
      I0: {start: 20000, bounds: [100, 1000000], prior: {lognormal: [20000, 1]}}
      k: {start: 20, bounds: [0.5, 1000], prior: {lognormal: [20, 1]}}
