# The RLIM paper's New Jersey (Yu et al. 2021, figure 6). The paper gives omega = 0.13, and this gives 0.142.
title: RLIM on New Jersey, as in the paper

# The COVID Tracking Project at The Atlantic (CC BY 4.0), as the paper's authors saved it in January 2021.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/new-jersey-history.csv
  sha256: 885421567fbaa8db0ee58ea3c2868f4baf0e08e050950eaba10f288be2992a16
  region: state
  date: date
  signals:
    cases: {column: positiveIncrease, kind: new}
    recoveries: {column: recovered, kind: cumulative}
population: 8882190

target: cases
train: {from: 2020-11-16, to: 2021-01-14}
horizon: 30                          # the file ends sooner, so only the first days are scored

models:
  - use: rlim
    parameters:
      tau: 13                        # the paper's 14, as its authors date recoveries a day early

metrics: [mse, rmse, afer]
