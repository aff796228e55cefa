#!/usr/bin/env python3
"""Times a gradient of the `sparse` and `abundant` models, and a whole fit, in JAX and in Muster, if the answers agree.

Usage: taskset -c 0 benchmarks/peers/nmix_jax.py [sparse] [abundant] [fit]. It needs jax, which brings numpy and scipy.
"""

import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

import jax
import jax.numpy as jnp
import numpy as np
from jax.scipy.special import gammaln
from scipy.optimize import minimize

ROOT = pathlib.Path(__file__).resolve().parents[2]
FORMULAS = "lambda ~ elev;gamma ~ rain;omega ~ elev;p ~ wind"
PERIODS, VISITS, SITES = 10, 3, 2000
GRIDS = {"sparse": (4, 40), "abundant": (40, 150)}  # Animals a site, and K.
FITTED_SITES = int(os.environ.get("SITES", 20000))

jax.config.update("jax_enable_x64", True)


def read(file):
    """Returns each column as [site][period][visit]."""
    with file.open() as lines:
        names = next(lines).strip().split(",")
        return dict(zip(names, np.loadtxt(lines, delimiter=",").T.reshape(len(names), -1, PERIODS, VISITS)))


def likelihood(table, bound):
    """Returns the model as a careful user of JAX would write it, with two matrix products for a step of all sites."""
    y, elev, rain, wind = table["count"], table["elev"][:, 0, 0], table["rain"][:, :, 0], table["wind"]
    n = np.arange(bound + 1.0)
    log_factorial = np.array(gammaln(n + 1))
    gap = n[:, None] - n
    log_gap_factorial = np.where(gap >= 0, gammaln(np.maximum(gap, 0) + 1), np.inf)
    log_choose = log_factorial[:, None] - log_factorial - log_gap_factorial
    counted = log_choose[:, y.astype(int)].sum(-1).transpose(2, 1, 0)
    pascal, shift = np.exp(log_choose), np.exp(-log_gap_factorial.T)

    def log_likelihood(b):
        log_lambda, log_gamma = b[0] + b[1] * elev, b[2] + b[3] * rain
        logit_omega, logit_p = b[4] + b[5] * elev, b[6] + b[7] * wind
        seen, missed = (y * logit_p).sum(-1).T[..., None], jax.nn.softplus(logit_p).sum(-1).T[..., None]
        emissions = jnp.exp(counted + seen - missed * n)
        die, stay = jnp.exp(-jax.nn.softplus(logit_omega)[:, None] * n), jnp.exp(logit_omega[:, None] * n)

        def step(filtered, inputs):
            emission, log_rate = inputs
            survivors = ((filtered * die) @ pascal) * stay
            powers = jnp.exp(log_rate[:, None] * n)
            joint = ((survivors / powers) @ shift) * powers * jnp.exp(-jnp.exp(log_rate))[:, None] * emission
            total = joint.sum(1, keepdims=True)
            return joint / total, jnp.log(total).sum()

        first = jnp.exp(log_lambda[:, None] * n - jnp.exp(log_lambda)[:, None] - log_factorial) * emissions[0]
        total = first.sum(1, keepdims=True)
        return jnp.log(total).sum() + jax.lax.scan(step, first / total, (emissions[1:], log_gamma.T[:-1]))[1].sum()

    return jax.jit(jax.value_and_grad(log_likelihood))


def jax_seconds(function, point):
    times, end = [], time.perf_counter() + 5
    while time.perf_counter() < end:
        start = time.perf_counter()
        jax.block_until_ready(function(point))
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def muster_seconds(file, bound, point, value):
    """JMH fails unless Muster's log-likelihood is this value, to a relative 1e-9."""
    result = file.with_suffix(".json")
    settings = {"data": file, "formulas": FORMULAS, "K": bound, "at": ";".join(map(repr, point)), "logLik": value}
    flags = [word for name, setting in settings.items() for word in ("-p", f"{name}={setting}")]
    timing = "-f 1 -wi 15 -w 1s -i 5 -r 1s -bm avgt -tu s -foe true -rf json -rff".split()
    run("benchmarks/run", "FileBenchmark.gradient", *flags, *timing, result)
    return statistics.median(json.loads(result.read_text())[0]["primaryMetric"]["rawData"][0])


def run(program, *arguments):
    done = subprocess.run([ROOT / program, *arguments], capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def compare_gradient(case, folder):
    animals, bound = GRIDS[case]
    file = folder / f"{case}.csv"
    run("benchmarks/run", "grid", case, str(SITES), file)
    point = [float(np.log(animals)), 0.3, float(np.log(0.3 * animals)), 0.2, 0.6, 0.4, 0.0, -0.5]
    function = likelihood(read(file), bound)
    value = float(function(jnp.array(point))[0])
    theirs, ours = jax_seconds(function, jnp.array(point)), muster_seconds(file, bound, point, value)
    scale = 1e9 / (SITES * (PERIODS - 1))
    print(f"{case}: JAX {jax.__version__} {theirs * scale:.0f} ns a step, Muster {ours * scale:.0f}, ratio {theirs / ours:.1f}")


def jax_fit(function, sites):
    """Returns the maximum, the estimates, their standard errors, and the number of gradients that all that took."""

    def mean_loss(point):
        value, gradient = function(point)
        return -float(value) / sites, -np.asarray(gradient) / sites

    start = np.array([1.0, 0, 0, 0, 0, 0, 0, 0])
    found = minimize(mean_loss, start, jac=True, method="BFGS", options={"gtol": 0.01 / np.sqrt(sites)})
    # One-sided differences of gradients are quicker than compiling and running jax.hessian.
    step = 1e-6
    information = sites * np.array([mean_loss(found.x + step * axis)[1] - found.jac for axis in np.eye(8)]) / step
    return -sites * found.fun, found.x, np.sqrt(np.diag(np.linalg.inv(information))), found.nfev + 8


def compare_fit(_, folder):
    file = folder / "fit.csv"
    run("benchmarks/run", "grid", "sparse", str(FITTED_SITES), file)
    table, reading = timed(lambda: read(file))
    function, compiling = timed(lambda: likelihood(table, GRIDS["sparse"][1]).lower(np.zeros(8)).compile())
    (maximum, estimates, errors, gradients), fitting = timed(lambda: jax_fit(function, FITTED_SITES))

    command = ["muster", "fit", "nmix", file, *FORMULAS.split(";"), "--threads", "1", "--json"]
    fit = json.loads(run(*command))
    our_estimates, our_errors = np.array([(row["estimate"], row["se"]) for row in fit["coefficients"].values()]).T
    check("maxima", abs(maximum - fit["logLik"]), 1e-3)
    check("estimates, in standard errors", max(abs(estimates - our_estimates) / our_errors), 0.05)
    check("standard errors, relative", max(abs(errors / our_errors - 1)), 1e-3)
    ours = statistics.median(timed(lambda: run(*command))[1] for _ in range(3))
    whole = reading + compiling + fitting
    print(f"fit of {FITTED_SITES} sites: JAX {jax.__version__} {reading:.1f} s to read, {compiling:.1f} to prepare and")
    print(f"  compile, and {fitting:.1f} for {gradients} gradients; Muster {ours:.1f} s in all")
    print(f"  ratio {whole / ours:.1f}, or {(whole - compiling) / ours:.1f} without preparing and compiling")


def check(what, difference, limit):
    if not difference <= limit:
        sys.exit(f"The answers do not agree; difference of {what}: {difference:.1e} (limit {limit:.0e})")


CASES = {"sparse": compare_gradient, "abundant": compare_gradient, "fit": compare_fit}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(CASES):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        for name in sys.argv[1:] or CASES:
            CASES[name](name, pathlib.Path(temporary))
