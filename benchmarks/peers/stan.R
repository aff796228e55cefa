#!/usr/bin/env -S OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 Rscript
# Times a gradient of nmix.stan, and its effective draws a second, beside Muster's nmix.

# Rscript spells a space in this path as ~+~.
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE))
source(file.path(here, "compare.R"))
source(file.path(here, "counts.R"))

executable <- Sys.getenv("STAN_MODEL")
if (!file.exists(executable)) {
  stop("Set STAN_MODEL to the program that CmdStan makes from nmix.stan, as README.md describes.", call. = FALSE)
}

stan <- function(...) launch(basename(executable), c(...), dirname(executable))

cat("Stan", paste(sub(".* = ", "", grep("^stan_version", stan("info"), value = TRUE)), collapse = "."), "\n")

json_file <- function(values) {
  file <- tempfile(fileext = ".json")
  jsonlite::write_json(values, file, auto_unbox = TRUE, digits = I(17))
  file
}

# Gives the arguments that name a study's data.
stan_data <- function(counts, K) {
  sites <- nrow(counts) / (periods * visits)
  by_visit <- function(column) aperm(array(column, c(visits, periods, sites)), c(2, 1, 3))
  data <- list(sites = sites, periods = periods, visits = visits, K = K, count = by_visit(counts$count),
               wind = by_visit(counts$wind), rain = by_visit(counts$rain)[, 1, ], elev = by_visit(counts$elev)[1, 1, ])
  c("data", paste0("file=", json_file(data)))
}

# Gives the table that a method writes, and the seconds that the whole program takes.
run_stan <- function(...) {
  file <- tempfile(fileext = ".csv")
  arguments <- c(..., "output", paste0("file=", file), "sig_figs=17", "refresh=0")
  seconds <- system.time(stan(arguments))[["elapsed"]]
  list(table = read.csv(file, comment.char = "#"), seconds = seconds)
}

gradient <- function(sites, abundance, K) {
  counts <- simulate_counts(sites, abundance)
  data <- stan_data(counts, K)
  at <- truth(abundance)
  repeated <- function(times) {
    points <- json_file(list(params_r = matrix(at, times, length(at), byrow = TRUE)))
    run_stan("log_prob", paste0("unconstrained_params=", points), data)
  }
  first <- repeated(10)
  # Take the priors away.
  theirs <- unlist(first$table[1, ]) + c(sum(at^2) / 8, at / 4)
  model <- muster_model("nmix", csv_file(counts), varying, K = K)
  ours <- check_value(model, at, theirs[[1]])
  check("gradients, relative", max(abs(unlist(ours$gradient)[names(at)] - theirs[-1])) / max(abs(theirs[-1])), 1e-8)
  # The difference between two runs leaves out the start and the reading of the data.
  more <- ceiling(100 / first$seconds)
  their_time <- (repeated(10 + more)$seconds - first$seconds) / more
  our_time <- jmh_seconds(model, at[names(ours$gradient)], theirs[[1]], "gradient")
  report(sprintf("%d sites, K = %d, one gradient", sites, K), their_time, our_time)
}

# One chain makes as many draws as Muster's four. It starts near the answer, so that a short warm-up is fair.
sampling <- function(counts, K) {
  data <- stan_data(counts, K)
  start <- json_file(split(unname(truth(4)), sub(":.*", "", names(truth(4)))))
  compare_sampling(counts, function() {
    draws <- run_stan("sample", "num_warmup=500", "num_samples=4000", "algorithm=hmc", "metric=dense_e", data,
                      paste0("init=", start), "random", "seed=1")$table
    as.matrix(setNames(draws[!endsWith(names(draws), "__")], names(truth(4))))
  })
}

run_cases(list(
  "small" = function() gradient(sites = 100, abundance = 4, K = 40),
  "sparse" = function() gradient(sites = 2000, abundance = 4, K = 40),
  "sample" = function() sampling(counts_to_sample(), K = 30)
))
