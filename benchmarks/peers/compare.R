# Checks that a peer and Muster agree, and then times both. The script that sources this sets `here` to this folder.

root <- normalizePath(file.path(here, "..", ".."))

# Loads a peer, and says what is about to be compared.
use_peer <- function(peer) {
  # A BLAS reads these when R starts, so it is too late to set them here.
  if (any(Sys.getenv(c("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")) != "1")) {
    stop("Run the script itself, not through Rscript, or set OPENBLAS_NUM_THREADS=1 and OMP_NUM_THREADS=1.",
         call. = FALSE)
  }
  suppressPackageStartupMessages(library(peer, character.only = TRUE))
  cat(sprintf("%s %s, R %s, BLAS %s\n", peer, packageVersion(peer), getRversion(), extSoftVersion()[["BLAS"]]))
}

# Runs the cases that the command line names, or else all. A seed for each makes its data the same either way.
run_cases <- function(cases) {
  chosen <- commandArgs(trailingOnly = TRUE)
  unknown <- setdiff(chosen, names(cases))
  if (length(unknown) > 0) {
    stop("There is no case ", unknown[1], ". The cases are ", toString(names(cases)), ".", call. = FALSE)
  }
  for (name in if (length(chosen) > 0) chosen else names(cases)) {
    cat("\n", name, "\n", sep = "")
    set.seed(1)
    cases[[name]]()
  }
}

# Four decimals survive the trip through a file unchanged, so both sides get the same numbers.
covariate <- function(n) round(runif(n, -1.7, 1.7), 4)

csv_file <- function(table) {
  file <- tempfile(fileext = ".csv")
  write.csv(table, file, row.names = FALSE)
  file
}

# A model as Muster is told it. The dots are flags, which FileBenchmark takes under the same names.
muster_model <- function(name, data, formulas, ...) {
  list(name = name, data = data, formulas = vapply(formulas, deparse1, ""), flags = list(..., threads = 1))
}

# `log_lik` is the peer's log-likelihood, as a function of `at`, whose names are Muster's.
compare_evaluation <- function(work, model, at, log_lik) {
  expected <- log_lik(at)
  ours <- check_value(model, at, expected)
  their_time <- median_seconds(function() log_lik(at))
  our_time <- jmh_seconds(model, at[names(ours$gradient)], expected)
  report(paste0(work, ", one evaluation"), their_time, our_time)
}

# `fit` runs the peer, and gives its `logLik` and its `estimates` under Muster's names.
compare_fit <- function(work, model, fit) {
  their_time <- system.time(theirs <- fit())[["elapsed"]]
  check_value(model, theirs$estimates, theirs$logLik)
  ours <- muster("fit", model)
  check("maxima", abs(ours$logLik - theirs$logLik), 1e-3)
  # One at a boundary has no standard error, and each optimiser stops at its own point on the way to infinity.
  inner <- Filter(function(row) !is.null(row$se), ours$coefficients)
  distances <- mapply(function(row, estimate) abs(row$estimate - estimate) / row$se,
                      inner, theirs$estimates[names(inner)])
  check(sprintf("%d estimates, in standard errors", length(inner)), max(distances), 0.05)
  report(paste0(work, ", whole fit"), their_time, median_seconds(function() muster("fit", model)))
}

check_value <- function(model, at, expected) {
  json <- jsonlite::toJSON(as.list(at), auto_unbox = TRUE, digits = I(17))
  ours <- muster("loglik", model, "--at", json)
  cat(sprintf("  log-likelihood: peer %.15g, Muster %.15g\n", expected, ours$logLik))
  check("log-likelihoods, relative", abs(ours$logLik / expected - 1), 1e-9)
  ours
}

check <- function(what, difference, limit) {
  finding <- sprintf("difference of %s: %.1e (limit %.0e)", what, difference, limit)
  if (!isTRUE(difference <= limit)) stop("The answers do not agree; ", finding, call. = FALSE)
  cat("  ", finding, "\n", sep = "")
}

report <- function(work, theirs, ours) {
  figure <- function(x) format(signif(x, 3), big.mark = ",", scientific = FALSE)
  cat(sprintf("  %s: peer %s ms, Muster %s ms, ratio %s\n",
              work, figure(1000 * theirs), figure(1000 * ours), figure(theirs / ours)))
}

# Repeats a call that has already been made once, until ten seconds have passed.
median_seconds <- function(call) {
  invisible(gc())
  times <- numeric()
  while (sum(times) < 10) {
    start <- Sys.time()
    call()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  median(times)
}

jmh_seconds <- function(model, at, expected, benchmark = "value") {
  exact <- function(x) sprintf("%.17g", x)
  parameters <- c(list(model = model$name, data = model$data, formulas = model$formulas), model$flags,
                  list(at = exact(at), logLik = exact(expected)))
  settings <- paste0(names(parameters), "=", vapply(parameters, paste, "", collapse = ";"))
  result <- tempfile(fileext = ".json")
  launch("benchmarks/run", c(paste0("FileBenchmark.", benchmark), rbind("-p", settings),
                             "-f", 1, "-wi", 10, "-w", "1s", "-i", 10, "-r", "1s", "-bm", "avgt", "-tu", "s",
                             "-foe", "true", "-rf", "json", "-rff", result))
  times <- unlist(jsonlite::read_json(result)[[1]]$primaryMetric$rawData)
  if (max(times) > 1.5 * min(times)) {
    cat(sprintf("  Muster's times vary by a factor of %.1f. Is the machine busy?\n", max(times) / min(times)))
  }
  median(times)
}

muster <- function(command, model, ...) {
  flags <- rbind(paste0("--", rep(names(model$flags), lengths(model$flags))), unlist(model$flags))
  jsonlite::parse_json(launch("muster", c(command, model$name, model$data, model$formulas, flags, ..., "--json")))
}

# Gives a program's standard output. The rest is shown only if it fails.
launch <- function(program, arguments, folder = root) {
  output <- tempfile()
  errors <- tempfile()
  status <- system2(file.path(folder, program), shQuote(arguments), stdout = output, stderr = errors)
  if (status != 0) {
    writeLines(c(readLines(output), readLines(errors)), stderr())
    stop(program, " ended with status ", status, ".", call. = FALSE)
  }
  readLines(output)
}
