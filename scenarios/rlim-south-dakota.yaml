# The RLIM paper's South Dakota (Yu et al. 2021, figure 6). The paper gives omega = 0.056, and this gives 0.047.
title: RLIM on South Dakota, as in the paper

# The COVID Tracking Project at The Atlantic (CC BY 4.0), as the paper's authors saved it in January 2021.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/south-dakota-history.csv
  sha256: c708c29ca2df898c7175f4125e7fa52639ebcf164db783053a1a01f7118d4566
  region: state
  date: date
  signals:
    cases: {column: positiveIncrease, kind: new}
    recoveries: {column: recovered, kind: cumulative}
population: 884659

target: cases
train: {from: 2020-11-16, to: 2021-01-14}
horizon: 30                          # the file ends sooner, so only the first days are scored

models:
  - use: rlim
    parameters:
      tau: 13                        # the paper's 14, as its authors date recoveries a day early
      lambda: 0.07                   # the other three states need the default, 0.01

metrics: [mse, rmse, afer]
