#!/usr/bin/env -S OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 Rscript
# Compares the effective draws a second of JAGS, which samples every survivor and recruit, with those of Muster.

# Rscript spells a space in this path as ~+~.
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE))
source(file.path(here, "compare.R"))
source(file.path(here, "counts.R"))
use_peer("rjags")
cat("JAGS", format(jags.version()), "\n")

latent_model <- "model {
  for (k in 1:8) { b[k] ~ dnorm(0, 1 / 2^2) }
  for (i in 1:sites) {
    N[i, 1] ~ dpois(exp(b[1] + b[2] * elev[i]))
    omega[i] <- ilogit(b[5] + b[6] * elev[i])
    for (t in 2:periods) {
      S[i, t - 1] ~ dbin(omega[i], N[i, t - 1])
      G[i, t - 1] ~ dpois(exp(b[3] + b[4] * rain[i, t - 1]))
      N[i, t] <- S[i, t - 1] + G[i, t - 1]
    }
  }
  for (row in 1:length(count)) {
    count[row] ~ dbin(ilogit(b[7] + b[8] * wind[row]), N[site[row], period[row]])
  }
}"

# Gives one chain's draws, with Muster's names. It starts near the answer, so that a short burn-in is fair.
jags_draws <- function(counts, draws) {
  cell <- counts[c("site", "period")]
  largest <- tapply(counts$count, cell, max) + 1
  survivors <- floor(0.6 * pmin(largest[, -1], largest[, -periods]))
  data <- c(counts[c("site", "period", "count", "wind")],
            list(sites = nrow(largest), periods = periods, elev = tapply(counts$elev, counts$site, mean),
                 rain = tapply(counts$rain, cell, mean)))
  start <- list(b = unname(truth(4)), N = cbind(largest[, 1], NA * survivors), S = survivors,
                G = largest[, -1] - survivors, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1)
  chain <- jags.model(textConnection(latent_model), data, start, n.adapt = 500, quiet = TRUE)
  update(chain, 500, progress.bar = "none")
  kept <- as.matrix(coda.samples(chain, "b", draws, progress.bar = "none"))
  colnames(kept) <- names(truth(4))
  kept
}

run_cases(list("sparse" = function() {
  counts <- counts_to_sample()
  compare_sampling(counts, function() jags_draws(counts, 10000))
}))
