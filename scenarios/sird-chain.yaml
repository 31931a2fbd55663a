# The Markov chain of Desan (2020), spreading from the first US case, in Washington.
# There is no data: the model is simulated from `start`. The report maps each state's share by day.
title: The chain spreads from Washington
start: 2020-01-22
horizon: 320

regions: [AL, AK, AZ, AR, CA, CO, CT, DE, DC, FL, GA, HI, ID, IL, IN, IA, KS, KY, LA, ME, MD, MA,
  MI, MN, MS, MO, MT, NE, NV, NH, NJ, NM, NY, NC, ND, OH, OK, OR, PA, RI, SC, SD, TN, TX,
  UT, VT, VA, WA, WV, WI, WY]

# The model uses only the regions' sum. This is the paper's 146.54 million over the 51 of them.
population: 2873333

models:
  - name: paper                      # everyone moves to a neighbouring state every day
    use: sird-markov
    neighbours: us-states
    initial_share: {WA: 1}
    parameters: {h1: 11 / 146540000, h2: 1 / 11, stay: 0}
  - name: sticky                     # nine in ten stay where they are
    use: sird-markov
    neighbours: us-states
    initial_share: {WA: 1}
    parameters: {h1: 11 / 146540000, h2: 1 / 11, stay: 0.9}
