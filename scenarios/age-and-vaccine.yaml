# An invented epidemic in three age groups, while the two older ones are being vaccinated. There is no data.
# The flows are written once, and hold in every stratum. In the report, "Group" splits any curve by age or vaccine.
title: Admissions by age during a vaccination campaign
start: 2025-10-01
horizon: 300
population: 1000000
target: admissions

models:
  - name: ages
    use: compartments
    compartments: [S, E, I, R]
    strata:
      age: {young: 0.25, adult: 0.55, old: 0.2}
      vaccine: {none: 1, done: 0}
    contacts:                        # row i: one person's daily contacts with each age group
      age: [[9, 5, 1], [2.27, 8, 1.5], [1.25, 4.13, 3]]
    initial: {I: 100, S: rest}
    flows:
      infection: {from: S, to: E, rate: beta * susceptibility * mixed(I)}
      onset: {from: E, to: I, rate: 1 / 4, stages: 3}
      recovery: {from: I, to: R, rate: 1 / 5}
      vaccination: {from: S, where: {vaccine: none}, becomes: {vaccine: done}, rate: uptake}
    observe:
      cases: onset
      admissions: severity * onset
    parameters:
      beta: 0.03
      susceptibility: {by: vaccine, values: [1, 0.3]}
      severity: {by: age, values: [0.002, 0.01, 0.08]}
      uptake: {by: age, values: [0, 0.003, 0.006]}    # the share vaccinated each day

what_if:
  old-faster: [{parameter: "uptake[old]", set: 0.02}]
  young-too: [{parameter: "uptake[young]", set: 0.01}]
  no-campaign: [{parameter: uptake, set: 0}]
