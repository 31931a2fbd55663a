# A model for Epiloom. Change forecast(), and describe it in epiloom-plugin.yaml.

# Forecasts one region from one origin: the last report carries on, as a random walk on the log scale.
#
# history  the data known at the origin, as a data frame: location, date and each signal. A gap is NA
# target   the name of the signal to forecast
# horizon  how many periods to forecast
# levels   the levels of the quantiles wanted, such as 0.025
# options  the options of epiloom-plugin.yaml, as the scenario set them
# seed     for a library with a generator of its own. set.seed(seed) has been called already
#
# You may also ask for future, totals, population, period and samples, by adding an argument of that name.
forecast <- function(history, target, horizon, levels, options, seed) {
  values <- history[[target]]
  logs <- tail(log1p(values[which(values >= 0)]), options$window)
  if (length(logs) < 3) {
    return(list(skip = "needs at least 3 reports"))
  }
  spread <- max(0.05, sqrt(mean(diff(logs)^2)))

  # A row for each period ahead, and a column for each level.
  quantiles <- expm1(tail(logs, 1) + spread * outer(sqrt(seq_len(horizon)), qnorm(levels)))
  list(quantiles = pmax(quantiles, 0), findings = c(spread = spread))
}
