# Simulated counts over ten periods of three visits, in which every parameter has a covariate.

periods <- 10
visits <- 3
varying <- list(lambda ~ elev, gamma ~ rain, omega ~ elev, p ~ wind)

truth <- function(abundance) {
  c("lambda:(Intercept)" = log(abundance), "lambda:elev" = 0.3,
    "gamma:(Intercept)" = log(0.3 * abundance), "gamma:rain" = 0.2,
    "omega:(Intercept)" = 0.6, "omega:elev" = 0.4,
    "p:(Intercept)" = 0, "p:wind" = -0.5)
}

# Gives a row for each visit, in order of site, period and visit.
simulate_counts <- function(sites, abundance) {
  elev <- covariate(sites)
  rain <- matrix(covariate(sites * periods), sites)
  animals <- matrix(rpois(sites, abundance * exp(0.3 * elev)), sites, periods)
  for (t in seq_len(periods - 1)) {
    survivors <- rbinom(sites, animals[, t], plogis(0.6 + 0.4 * elev))
    animals[, t + 1] <- survivors + rpois(sites, 0.3 * abundance * exp(0.2 * rain[, t]))
  }
  rows <- expand.grid(visit = seq_len(visits), period = seq_len(periods), site = seq_len(sites))
  cell <- cbind(rows$site, rows$period)
  wind <- covariate(nrow(rows))
  count <- rbinom(nrow(rows), animals[cell], plogis(-0.5 * wind))
  data.frame(rows, count, elev = elev[rows$site], rain = rain[cell], wind)
}

# COUNTS may name a file with the same layout, to use in place of the simulated one.
counts_to_sample <- function() {
  file <- Sys.getenv("COUNTS")
  if (nzchar(file)) read.csv(file) else simulate_counts(sites = 100, abundance = 4)
}

# `draw` runs the peer under normal(0, 2) priors, and gives one chain's draws under Muster's names.
compare_sampling <- function(counts, draw) {
  their_time <- system.time(theirs <- draw())[["elapsed"]]
  model <- muster_model("nmix", csv_file(counts), varying, prior = "*=normal(0,2)", seed = 1)
  ours <- muster("sample", model)$coefficients[colnames(theirs)]
  column <- function(key) vapply(ours, function(row) row[[key]], 0)
  errors <- sqrt(apply(theirs, 2, posterior::mcse_mean)^2 + column("sd")^2 / column("ess_bulk"))
  check("means, in Monte Carlo errors", max(abs(colMeans(theirs) - column("mean")) / errors), 4)
  our_time <- median_seconds(function() muster("sample", model))

  their_size <- min(apply(theirs, 2, posterior::ess_bulk), apply(theirs, 2, posterior::ess_tail))
  our_size <- min(column("ess_bulk"), column("ess_tail"))
  cat(sprintf("  least effective size: peer %.0f in %.1f s, Muster %.0f in %.1f s\n",
              their_size, their_time, our_size, our_time))
  cat(sprintf("  a second: peer %.2f, Muster %.0f, ratio %.0f\n",
              their_size / their_time, our_size / our_time, (our_size / our_time) / (their_size / their_time)))
}
