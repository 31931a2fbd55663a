# The built-in models forecast cases in the 50 states and DC through the winter wave of 2020.
# Models are ranked on the forecasts that they have in common; docs/comparing.md says how.
title: All models on the US states, winter 2020

# The COVID Tracking Project at The Atlantic, CC BY 4.0. The layout is recognised, so it needs no other keys.
data:
  file: https://covidtracking.com/data/download/all-states-history.csv
regions: {except: [AS, GU, MP, PR, VI]}

# US Census Bureau, estimates for 2019.
population: {AL: 4903185, AK: 731545, AZ: 7278717, AR: 3017804, CA: 39512223, CO: 5758736, CT: 3565287,
  DE: 973764, DC: 705749, FL: 21477737, GA: 10617423, HI: 1415872, ID: 1787065, IL: 12671821, IN: 6732219,
  IA: 3155070, KS: 2913314, KY: 4467673, LA: 4648794, ME: 1344212, MD: 6045680, MA: 6892503, MI: 9986857,
  MN: 5639632, MS: 2976149, MO: 6137428, MT: 1068778, NE: 1934408, NV: 3080156, NH: 1359711, NJ: 8882190,
  NM: 2096829, NY: 19453561, NC: 10488084, ND: 762062, OH: 11689100, OK: 3956971, OR: 4217737, PA: 12801989,
  RI: 1059361, SC: 5148714, SD: 884659, TN: 6829174, TX: 28995881, UT: 3205958, VT: 623989, VA: 8535519,
  WA: 7614893, WV: 1792147, WI: 5822434, WY: 578759}

# Models see corrections and backlogs spread over earlier days. They are scored on the counts as reported.
repair: [spread-corrections, spread-backlogs]

target: cases
train: {last: 60}
horizon: 14
backtest: {from: 2020-11-07, to: 2021-01-30, every: 28}

models:
  - rlim                             # skipped in the states that report no recoveries
  - rlim-delay
  - sird
  - {use: sird-markov, neighbours: us-states}
  - gpcp
  - name: gpcp-drift                 # the same, with transmission free to drift
    use: gpcp
    parameters: {beta: {start: 0.3, bounds: [0.01, 5], drift: true}}
  - sir
  - seir
  - auto
  - ensemble

metrics: [wis, relative-wis, coverage-95, rmse]
