# The hierarchical model of the NIST Consensus Builder, as docs/methods.md states it, sampled by JAGS.

source("scripts/tables.R")
suppressPackageStartupMessages(library(rjags))
PEER <- paste("JAGS", jags.version())

# A result that is left out has x = NA. `another` is a new result from the same laboratory.
MODEL <- "model {
  mu ~ dnorm(0, 1e-10)
  tau ~ dt(0, 1 / tau_scale^2, 1) T(0, )
  for (i in 1:length(u)) {
    unknown[i] ~ dt(0, 1, 1) T(0, )
    u2[i] ~ dgamma(dof[i] / 2, dof[i] / (2 * unknown[i]^2))
    sigma[i] <- ifelse(known[i], u[i], unknown[i])
    x[i] ~ dnorm(mu, 1 / (sigma[i]^2 + tau^2))
    another[i] ~ dnorm(mu, 1 / (sigma[i]^2 + tau^2))
  }
}"

write_expected("consensus", "bayes.jags", function(rows) {
  # In units of the median u, the prior of each sigma has the scale 1.
  centre <- median(rows$x[rows$used])
  scale <- median(rows$u[rows$used])
  x <- ifelse(rows$used, (rows$x - centre) / scale, NA)
  u <- rows$u / scale
  known <- is.infinite(rows$dof)
  # Where sigma is known, `unknown` is sampled but not used, so any degrees of freedom will do.
  data <- list(
    x = x, u = u, u2 = u^2, known = known + 0, dof = ifelse(known, 10, rows$dof), tau_scale = mad(x, na.rm = TRUE)
  )
  starts <- lapply(1:4, function(seed) list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = seed))
  model <- jags.model(textConnection(MODEL), data, starts, n.chains = 4, quiet = TRUE)
  update(model, 5000, progress.bar = "none")
  chains <- coda.samples(model, c("mu", "tau", "another"), 250000, progress.bar = "none")
  stopifnot(gelman.diag(chains[, c("mu", "tau")], transform = TRUE)$psrf[, 1] < 1.01)
  draws <- scale * as.matrix(chains)
  mu <- draws[, "mu"]
  tau <- mean(draws[, "tau"])
  U_d <- apply(abs(draws[, sprintf("another[%d]", seq_along(u))] - mean(mu)), 2, quantile, 0.95)
  rbind(
    reference(rows, centre + mean(mu), sd(mu), SIMULATED, PEER),
    figure(rows, "tau", tau, SIMULATED * tau, PEER),
    each_lab(rows, "U_d", U_d, SIMULATED * U_d, PEER)
  )
})
