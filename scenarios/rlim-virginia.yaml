# The RLIM paper's Virginia (Yu et al. 2021, figure 6), from the authors' own workbook.
# docs/models/rlim.md says how closely it reproduces.
title: RLIM on Virginia, as in the paper

# The COVID Tracking Project at The Atlantic (CC BY 4.0), cleaned by the paper's authors.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/弗吉尼亚20201101-20210123.xlsx
  sha256: 5bd165a1a66ccfdfc0b0fd38fd313ba82897a99bbcc2ade4da610e60c6174af2
  date: date
  signals:
    cases: {column: positive, kind: cumulative}
    recoveries: {column: recoveredIncrease, kind: new}
population: 8535519

target: cases
train: {from: 2020-11-16, to: 2021-01-15}
horizon: 30                          # the workbook ends on 2021-01-22, so only 7 days are scored

models:
  - {use: rlim, form: equation}

metrics: [mse, rmse, afer]
