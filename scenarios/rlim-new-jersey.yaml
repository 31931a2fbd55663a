# The RLIM paper's New Jersey (Yu et al. 2021, figure 6), from the authors' own workbook.
# docs/models/rlim.md says how closely it reproduces.
title: RLIM on New Jersey, as in the paper

# The COVID Tracking Project at The Atlantic (CC BY 4.0), cleaned by the paper's authors.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/新泽西20201101-20210121.xlsx
  sha256: 739cea32ec9e0be25b3a85c1f879d3125a62e71a31eacc91400e8636c20a9b0f
  date: date
  signals:
    cases: {column: positive, kind: cumulative}
    recoveries: {column: recoveredIncrease, kind: new}
population: 8882190

target: cases
train: {from: 2020-11-16, to: 2021-01-15}
horizon: 30                          # the workbook ends on 2021-01-17, so only 2 days are scored

models:
  - rlim

metrics: [mse, rmse, afer]
