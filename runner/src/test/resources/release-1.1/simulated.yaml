# A scenario as written for 1.1.0, on made-up numbers. Never edit it, nor the results in the folder of its name.
format: 1
title: Release 1.1, without data
start: 2024-12-31
period: month
horizon: 2
population: 100000
draws: 100
models:
  - name: campaign
    use: compartments
    compartments: [S, I]
    strata:
      age: {young: 0.6, old: 0.4}
      vaccine: {none: 1, done: 0}
    initial: {I: 50, S: rest}
    flows:
      infection: {from: S, to: I, rate: beta * susceptibility * mixed(I)}
      recovery: {from: I, to: S, rate: gamma}
      vaccination: {from: [S, I], where: {age: old, vaccine: none}, becomes: {vaccine: done}, rate: uptake}
      ageing: {from: [S, I], becomes: {age: next}, rate: 1 / 20000}
    observe: {cases: infection}
    parameters:
      beta: {bounds: [0.25, 0.35], prior: uniform}
      gamma: {bounds: [0.1, 0.3], prior: {gamma: [0.2, 0.02]}}
      susceptibility: {by: vaccine, values: {none: 1, done: 0.3}}
      uptake: 0.005
what_if:
  faster: [{parameter: uptake, set: [0.02, 0.04]}]
seed: 1
