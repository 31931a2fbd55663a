# What will New York's cases do in the next two weeks, and which model has earned our trust?
# Run it with: ./epiloom run scenarios/new-york.yaml
# To use your own data, copy this file or try: ./epiloom new scenario YOUR-FILE.csv
title: New York, winter 2020

# The 61 days of the RLIM paper's tables 2 and 3 (Yu et al. 2021), which come from
# The COVID Tracking Project at The Atlantic, CC BY 4.0.
data:
  file: data/new-york.csv                           # relative to this file
  date: date
  signals:
    cases: {column: cases, kind: new}               # new each day; running totals are "cumulative"
    recoveries: {column: recoveries, kind: new}
population: 19453561

target: cases                                       # the signal on which models are compared
horizon: 14                                         # days ahead

# Each model forecasts from each of these origins, and sees nothing that was reported later.
# The last origin is the newest day, so the run also gives a forecast of what is still to come.
backtest: {from: 2020-12-10, to: latest, every: 7}

models:                                             # ./epiloom describe gpcp says more about one
  - rlim                                            # a cubic through the recoveries (Yu et al. 2021)
  - rlim-delay                                      # the same paper's delay equations
  - sird                                            # first-order kinetics (Desan 2020)
  - gpcp                                            # a generalised SEIR model (Huang et al. 2020)
  - name: gpcp-drift                                # the same, with transmission free to drift
    use: gpcp
    parameters: {beta: {start: 0.3, bounds: [0.01, 5], drift: true}}
  - auto                                            # learns from the history, and needs no settings
  - flat                                            # the baseline: last week's mean carries on

metrics: [wis, relative-wis, coverage-95, rmse, afer]
