# The RLIM paper's Virginia (Yu et al. 2021, figure 6). The paper gives omega = 0.19, and this gives 0.189.
title: RLIM on Virginia, as in the paper

# The COVID Tracking Project at The Atlantic (CC BY 4.0), as the paper's authors saved it in January 2021.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/virginia-history.csv
  sha256: e694f08dac3b6ccd22a673e871f64df66a2d00beaf60f194f81fb3178427a461
  region: state
  date: date
  signals:
    cases: {column: positiveIncrease, kind: new}
    recoveries: {column: recovered, kind: cumulative}
population: 8535519

target: cases
train: {from: 2020-11-16, to: 2021-01-14}
horizon: 30                          # the file ends sooner, so only the first days are scored

models:
  - use: rlim
    parameters:
      tau: 13                        # the paper's 14, as its authors date recoveries a day early

metrics: [mse, rmse, afer]
