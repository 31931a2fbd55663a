# An SEIR model fitted to New York's cases by Bayesian inference. The report shows what the data taught about
# each parameter, and how many cases a cut in transmission would have averted, with an interval.
title: A posterior for New York, winter 2020

# The COVID Tracking Project at The Atlantic, CC BY 4.0: see data/README.md.
data:
  file: data/new-york.csv
  date: date
  signals: {cases: {column: cases, kind: new}}
population: 19453561
horizon: 14

models:
  - name: seir-posterior
    use: compartments
    compartments: [S, E, I, R]
    initial: {I: infectious, E: 0.6 * infectious, S: rest}
    flows:
      infection: {from: S, to: E, rate: beta * I / N}
      onset: {from: E, to: I, rate: 1 / 3}
      recovery: {from: I, to: R, rate: 1 / 5}
    observe:                         # it assumes that 4 in 10 infections are reported
      cases: {mean: 0.4 * onset, distribution: negative-binomial, dispersion: k}
    parameters:                      # beta runs in straight lines between three fitted values
      beta: {start: 0.25, bounds: [0.05, 1], knots: 3, prior: {lognormal: [0.25, 0.3]}}
      infectious: {start: 50000, bounds: [1000, 1000000], prior: {lognormal: [50000, 1]}}
      k: {start: 30, bounds: [1, 1000], prior: {lognormal: [30, 1]}}
    uncertainty: nuts

what_if:
  earlier-measures: [{parameter: beta, multiply: 0.85, from: 2020-12-15}]
