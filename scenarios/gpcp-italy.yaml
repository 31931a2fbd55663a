# GPCP (Huang et al. 2020) on each of Italy's 21 regions: fitted to 60 days of the first wave, and
# scored on the two weeks that followed. docs/models/gpcp.md describes the model.
title: GPCP on Italy's regions, spring 2020

# Dipartimento della Protezione Civile, CC BY 4.0. The layout is recognised, so it needs no other keys.
data:
  file: https://raw.githubusercontent.com/pcm-dpc/COVID-19/master/dati-regioni/dpc-covid19-ita-regioni.csv

# ISTAT's figures as the same publisher gives them, summed over ages.
population: {Abruzzo: 1293941, Basilicata: 553254, Calabria: 1894110, Campania: 5712143,
  Emilia-Romagna: 4464119, Friuli Venezia Giulia: 1206216, Lazio: 5755700, Liguria: 1524826, Lombardia: 9597086,
  Marche: 1512672, Molise: 300516, P.A. Bolzano: 532644, P.A. Trento: 545425, Piemonte: 4311217,
  Puglia: 3953305, Sardegna: 1611621, Sicilia: 4875290, Toscana: 3692555, Umbria: 870165, Valle d'Aosta: 125034,
  Veneto: 4879133}

target: active
train: {from: 2020-03-15, to: 2020-05-13}
horizon: 14

models:
  - use: gpcp                        # the paper fits the totals of all three signals
    loss: {use: least-squares, signals: [active, recoveries, deaths], on: cumulative, scale: mean}

metrics: [wis, relative-wis, coverage-95, rmse]
