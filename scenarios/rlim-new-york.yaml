# The RLIM paper's New York (Yu et al. 2021), from the authors' own workbook.
# It gives the paper's tables 2 and 3, omega = 0.22 and the turning point of 2021-01-30.
# docs/models/rlim.md says what else does and does not reproduce.
title: RLIM on New York, as in the paper

# The COVID Tracking Project at The Atlantic (CC BY 4.0), smoothed by the paper's authors.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/纽约20201101-20210119.xlsx
  sha256: 84dfe98a5947149c1dd62a31249408d64cdaadcd0f5deabd1f512c2d945a5eed
  date: date
  signals:
    cases: {column: positive, kind: cumulative}
    recoveries: {column: recoveredIncrease, kind: new}
population: 19453561

target: cases
train: {from: 2020-11-16, to: 2021-01-14}
horizon: 30                          # the workbook ends on 2021-01-19, so only 5 days are scored

models:
  - rlim
  - {name: omega-0.3, use: rlim, parameters: {omega: 0.3}}   # the paper's peak of 24,866
  - {name: equation-18, use: rlim, form: equation}           # the equation as printed

metrics: [mse, rmse, afer]
