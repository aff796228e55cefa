// The counts of counts.R with abundance summed out from 0 to K, as a careful user of Stan would write them. A step of
// all the sites is two matrix products, one for survival and one for recruitment. Whatever else depends on abundance n
// is a power of n, and so is gathered into one exponential before each product. Predictors are products with
// design matrices, since stanc --O1 then stores every matrix's values and adjoints as two plain arrays.
data {
  int<lower=1> sites, periods, visits, K;
  array[periods, visits, sites] int<lower=0, upper=K> count;
  array[periods, visits] vector[sites] wind;
  array[periods] vector[sites] rain;
  vector[sites] elev;
}
transformed data {
  row_vector[K + 1] n = linspaced_row_vector(K + 1, 0, K);
  vector[K + 1] all_states = rep_vector(1, K + 1);
  vector[sites] ones = rep_vector(1, sites);
  matrix[K + 1, K + 1] pascal = rep_matrix(0, K + 1, K + 1);
  matrix[K + 1, K + 1] shift = pascal;
  // Row y + 1 is log(n choose y). Below y it is so low that its exponential is 0.
  matrix[K + 1, K + 1] log_choose = rep_matrix(-1e4, K + 1, K + 1);
  for (from in 0:K) {
    for (to in from:K) {
      log_choose[from + 1, to + 1] = lchoose(to, from);
      pascal[to + 1, from + 1] = exp(lchoose(to, from));
      shift[from + 1, to + 1] = exp(-lgamma(to - from + 1));
    }
  }
  matrix[sites, 2] by_elev = append_col(ones, elev);
  array[periods] matrix[sites, 2] by_rain;
  array[periods, visits] matrix[sites, 2] by_wind;
  row_vector[2] counted = [0, 0];
  // The terms of each state's log probability that have no coefficient.
  array[periods] matrix[sites, K + 1] known;
  for (t in 1:periods) {
    by_rain[t] = append_col(ones, rain[t]);
    known[t] = rep_matrix(-(t == 1) * lgamma(n + 1), sites);
    for (j in 1:visits) {
      by_wind[t, j] = append_col(ones, wind[t, j]);
      counted += to_row_vector(count[t, j]) * by_wind[t, j];
      for (i in 1:sites) {
        known[t, i] += log_choose[count[t, j, i] + 1];
      }
    }
  }
}
parameters {
  vector[2] lambda, gamma, omega, p;
}
model {
  vector[sites] log_lambda = by_elev * lambda;
  vector[sites] logit_omega = by_elev * omega;
  vector[sites] log_death = -log1p_exp(logit_omega);
  vector[sites] log_base = log_lambda + log_death;
  for (j in 1:visits) {
    log_base = log_base - log1p_exp(by_wind[1, j] * p);
  }
  matrix[sites, K + 1] forward = exp(known[1] + log_base * n);
  for (t in 2:periods) {
    vector[sites] log_gamma = by_rain[t - 1] * gamma;
    log_base = log_gamma + (t < periods) * log_death;
    for (j in 1:visits) {
      log_base = log_base - log1p_exp(by_wind[t, j] * p);
    }
    forward = (((forward * pascal) .* exp((logit_omega - log_gamma) * n)) * shift) .* exp(known[t] + log_base * n);
    target += -sum(exp(log_gamma));
  }
  // Ten periods of small counts stay within the range of a double, so no step is rescaled.
  target += sum(log(forward * all_states)) + counted * p - sum(exp(log_lambda));
  target += -(dot_self(lambda) + dot_self(gamma) + dot_self(omega) + dot_self(p)) / (2 * 2 ^ 2);
}
