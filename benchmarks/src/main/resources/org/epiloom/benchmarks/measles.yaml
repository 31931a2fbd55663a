# Measles in London, after He, Ionides and King (2010). The C program reads its rates at the start of a day, hence the 0.5.
start: 1949-12-31
period: week
population: 3300000
horizon: 1
models:
  - use: compartments
    integrator: {use: chain-binomial, step: 1}
    fitter: iterated-filtering
    compartments: [S, E, I]
    initial: {S: 108000, E: 100, I: 60}
    flows:
      birth: {to: S, total: mu * N}
      infection: {from: S, to: E, rate: beta * (I + 5) / N, noise: 1.05}
      onset: {from: E, to: I, rate: 1 / 8}
      recovery: {from: I, rate: 1 / 5}
      death: {from: [S, E, I], rate: mu}
    observe:
      cases: {mean: 0.59 * recovery + 0.001, distribution: negative-binomial, dispersion: 70}
    parameters:
      beta: 6.4 * (1 + amplitude * cos(2 * pi * (t - 0.5 - 45) / 365.25))
      amplitude: 0.1
      mu: 0.000044
