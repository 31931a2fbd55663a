# The RLIM paper's South Dakota (Yu et al. 2021, figure 6), from the authors' own workbook.
# Their curve reproduces if omega is given. Fitting omega does not find their value: see docs/models/rlim.md.
title: RLIM on South Dakota, fitted and with the authors' omega

# The COVID Tracking Project at The Atlantic (CC BY 4.0), cleaned by the paper's authors.
data:
  file: https://raw.githubusercontent.com/secondary-infection/covid-19/c7f0e65/data/南达科他20201101-20210122.xlsx
  sha256: 245754002667c0f1365f2fc6390402c6a026d21ad64cebe9f87df1d6896c3b7a
  date: date
  signals:
    cases: {column: positive, kind: cumulative}
    recoveries: {column: recoveredIncrease, kind: new}
population: 884659

target: cases
train: {from: 2020-11-16, to: 2021-01-15}
horizon: 30                          # the workbook ends on 2021-01-22, so only 7 days are scored

models:
  - {use: rlim, form: equation, parameters: {lambda: 0.07}}
  - name: authors-omega              # read off their predictions; the paper prints 0.056
    use: rlim
    form: equation
    parameters: {lambda: 0.07, omega: 0.05672}

metrics: [mse, rmse, afer]
