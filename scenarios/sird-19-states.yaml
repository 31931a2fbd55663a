# The 19 states and the dates of Desan (2020), with two further weeks held back as a test.
# SIR-D's new cases can only fall, so it cannot follow this rising wave: see docs/models/sird.md.
title: SIR-D on the paper's 19 states, spring 2020

# JHU CSSE COVID-19 Data, CC BY 4.0. Counties are summed to states; the deaths file has the populations.
data:
  - file: https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_confirmed_US.csv
  - file: https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_deaths_US.csv
regions: [Alabama, California, Colorado, Florida, Hawaii, Illinois, Massachusetts, Michigan, Missouri,
  New Jersey, New Mexico, North Carolina, Ohio, Pennsylvania, South Carolina, Texas, Virginia,
  Washington, Wyoming]

target: cases
train: {from: 2020-01-22, to: 2020-04-14}
horizon: 14

models:
  - sird                             # each state alone
  - name: paper                      # the chain as published, in which nobody stays
    use: sird-markov
    neighbours: us-states
    parameters: {stay: 0}
  - name: late-start                 # from when every state had cases, with `stay` fitted
    use: sird-markov
    neighbours: us-states
    train: {last: 21}

metrics: [rmse, afer, wis]
