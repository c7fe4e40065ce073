# Methods for which no other program was to be had, written from the formulas in docs/methods.md. These share
# no code with PilotLab, so they would show a slip in its code, but not a formula that both have misread.

source("scripts/tables.R")
DRAWS <- 1e6

chi2_of <- function(x, variance) sum((x - weighted.mean(x, 1 / variance))^2 / variance)

write_expected("consensus", "power-moderated.own", function(rows) {
  x <- rows$x[rows$used]
  u <- rows$u[rows$used]
  n <- length(x)
  excess <- function(s) chi2_of(x, u^2 + s^2) - (n - 1)
  s <- if (excess(0) > 0) uniroot(excess, c(0, sd(x)), tol = 1e-12 * min(u))$root else 0
  alpha <- 2 - 3 / n
  S <- sqrt(n * max(var(x) / n, 1 / sum(1 / (u^2 + s^2))))
  raw <- rows$used / (sqrt(rows$u^2 + s^2)^alpha * S^(2 - alpha))
  u_reference <- 1 / sqrt(sum(raw))
  weight <- raw / sum(raw)
  value <- sum(weight * rows$x)
  rbind(
    reference(rows, value, u_reference, CLOSE, OWN),
    figure(rows, "tau", s, CLOSE * u_reference, OWN),
    equivalence(rows, rows$x - value, 2 * sqrt((1 - 2 * weight) * rows$u^2 + u_reference^2), OWN)
  )
})

# Tries every subset, from the largest size down.
write_expected("consensus", "largest-subset.own", function(rows) {
  used <- rows[rows$used, ]
  for (size in nrow(used):2) {
    subsets <- combn(nrow(used), size, simplify = FALSE)
    chi2 <- sapply(subsets, function(kept) chi2_of(used$x[kept], used$u[kept]^2))
    passing <- sum(chi2 <= qchisq(0.95, size - 1))
    if (passing > 0) break
  }
  kept <- used[subsets[[which.min(chi2)]], ]
  rbind(
    reference(rows, weighted.mean(kept$x, kept$u^-2), sum(kept$u^-2)^-0.5, CLOSE, OWN),
    figure(rows, "chi2", min(chi2), CLOSE, OWN),
    figure(rows, "warnings.subset-not-unique", ifelse(passing > 1, "yes", "no"), "", OWN),
    each_lab(rows, "in_reference", ifelse(rows$lab %in% kept$lab, "yes", "no"), "", OWN)
  )
})

write_expected("consensus", "linear-pool.own", function(rows) {
  x <- rows$x[rows$used]
  u <- rows$u[rows$used]
  offsets <- x - mean(x)
  U_d <- sapply(rows$u, function(own) {
    sd <- sqrt(u^2 + own^2)
    short <- function(U) mean(pnorm(U, offsets, sd) - pnorm(-U, offsets, sd)) - 0.95
    uniroot(short, c(0, max(abs(offsets) + 3 * sd)), tol = 1e-12 * own)$root
  })
  rbind(
    reference(rows, mean(x), sqrt(mean(u^2 + offsets^2)), CLOSE, OWN),
    equivalence(rows, rows$x - mean(x), U_d, OWN)
  )
})

half_of_shortest_interval <- function(draws) min(diff(sort(draws), lag = 0.95 * length(draws))) / 2

# In the simulations a row is one comparison, and a column one laboratory. rt() is normal at infinite dof.
write_expected("consensus", "monte-carlo-median.own", function(rows) {
  set.seed(1)
  draws <- mapply(function(x, u, dof) x + u * rt(DRAWS, dof), rows$x, rows$u, rows$dof)
  used <- draws[, rows$used]
  ordered <- matrix(used[order(row(used), used)], nrow = DRAWS, byrow = TRUE)
  middle <- (ncol(used) + 1) / 2
  medians <- (ordered[, floor(middle)] + ordered[, ceiling(middle)]) / 2
  U_d <- apply(draws - medians, 2, half_of_shortest_interval)
  rbind(
    reference(rows, mean(medians), sd(medians), SIMULATED, OWN),
    each_lab(rows, "U_d", U_d, SIMULATED * U_d, OWN)
  )
})

dersimonian_laird <- function(x, variance) {
  w <- 1 / variance
  chi2 <- rowSums(w * (x - rowSums(w * x) / rowSums(w))^2)
  tau2 <- pmax(0, (chi2 - ncol(x) + 1) / (rowSums(w) - rowSums(w^2) / rowSums(w)))
  list(tau2 = tau2, value = rowSums(x / (variance + tau2)) / rowSums(1 / (variance + tau2)))
}

write_expected("consensus", "bootstrap.own", function(rows) {
  set.seed(2)
  used <- rows[rows$used, ]
  fitted <- dersimonian_laird(t(used$x), t(used$u^2))
  draws <- sapply(rows$u, function(u) rnorm(DRAWS, fitted$value, sqrt(u^2 + fitted$tau2)))
  ratios <- function(dof) if (is.finite(dof)) rchisq(DRAWS, dof) / dof else rep(1, DRAWS)
  variances <- mapply(function(u, dof) u^2 * ratios(dof), used$u, used$dof)
  values <- dersimonian_laird(draws[, rows$used], variances)$value
  U_d <- apply(abs(draws - values), 2, quantile, 0.95)
  rbind(
    reference(rows, fitted$value, sd(values), SIMULATED, OWN),
    each_lab(rows, "U_d", U_d, SIMULATED * U_d, OWN)
  )
})

# The claims restate those of the recipe, as does the assigned value with its expanded uncertainty.
write_expected("assigned", "cmc.own", function(rows) {
  rows <- rows[match(c("Alder", "Birch", "Cedar", "Elm"), rows$lab), ]
  L <- 100
  claimed <- c(0.00025, 0.0003 / 100 * rows$x[2], 0.0002 + 2e-6 * L, sqrt(0.0005^2 + (6e-6 * L)^2))
  smallest <- mapply(function(x, U) {
    excess <- function(U) abs(x - 100.0003) / sqrt(U^2 + 0.0001^2) - 1
    if (excess(U) > 0) uniroot(excess, c(U, 1), tol = 1e-15)$root else U
  }, rows$x, 2 * rows$u)
  rbind(
    each_lab(rows, "cmc.U_claimed", claimed, CLOSE * claimed, OWN),
    each_lab(rows, "cmc.U_smallest", smallest, CLOSE * smallest, OWN),
    each_lab(rows, "cmc.supported", ifelse(claimed >= smallest, "yes", "no"), "", OWN)
  )
})
