# Inverse-variance means, correlated results and loops, by metafor. Its standardised residual is d/u(d).

source("scripts/tables.R")
suppressPackageStartupMessages(library(metafor))
PEER <- version_of("metafor")

# metafor's limits of convergence are absolute, so it is given centred data in units of the median u.
fit <- function(rows, method, ...) {
  used <- rows[rows$used, ]
  centre <- median(used$x)
  scale <- median(used$u)
  control <- list(threshold = 1e-11, tol = 1e-13, maxiter = 10000, tau2.max = 1e4)
  model <- rma((used$x - centre) / scale, sei = used$u / scale, method = method, control = control, ...)
  list(
    model = model, used = used, scale = scale,
    value = centre + scale * coef(model), u = scale * model$se, tau = scale * sqrt(model$tau2)
  )
}

from_residuals <- function(found, residuals) {
  equivalence(found$used, found$scale * residuals$resid, 2 * found$scale * residuals$se, PEER)
}

inverse_variance <- function(rows, method) {
  found <- fit(rows, method)
  figures <- rbind(
    reference(rows, found$value, found$u, CLOSE, PEER),
    figure(rows, "chi2", found$model$QE, CLOSE, PEER),
    figure(rows, "p_value", found$model$QEp, CLOSE, PEER),
    from_residuals(found, rstandard(found$model))
  )
  if (method != "EE") {
    figures <- rbind(figures, figure(rows, "tau", found$tau, CLOSE * found$u, PEER))
  }
  out <- rows[!rows$used, ]
  if (nrow(out) > 0) {
    U_d <- 2 * sqrt(out$u^2 + found$tau^2 + found$u^2)
    figures <- rbind(figures, equivalence(out, out$x - found$value, U_d, paste("own formula on", PEER)))
  }
  figures
}

methods <- c("weighted-mean" = "EE", "dersimonian-laird" = "DL", "paule-mandel" = "PM", "reml" = "REML")
for (name in names(methods)) {
  write_expected("consensus", paste0(name, ".metafor"), function(rows) inverse_variance(rows, methods[[name]]))
}

write_expected("consensus", "knapp-hartung.metafor", function(rows) {
  found <- fit(rows, "REML", test = "knha")
  ends <- found$scale * (c(found$model$ci.lb, found$model$ci.ub) - coef(found$model))
  rbind(
    reference(rows, found$value, found$u, CLOSE, PEER),
    figure(rows, c("reference_interval.0", "reference_interval.1"), ends, CLOSE * found$u, PEER)
  )
})

write_expected("consensus", "leave-one-out.metafor", function(rows) {
  found <- fit(rows, "DL")
  from_residuals(found, rstudent(found$model))
})

# Generalised least squares, with one reference value for each artefact.
correlated <- function(rows, covariance, chi2_name) {
  artefacts <- unique(rows$artefact)
  design <- outer(rows$artefact, artefacts, "==") + 0
  model <- rma.mv(rows$x, covariance, mods = design, intercept = FALSE, method = "EE")
  residuals <- rstandard(model)
  figures <- figure(rows, chi2_name, model$QE, CLOSE, PEER)
  for (i in seq_along(artefacts)) {
    own <- rows$artefact == artefacts[i]
    figures <- rbind(
      figures,
      reference(rows[own, ], coef(model)[i], model$se[i], CLOSE, PEER),
      equivalence(rows[own, ], residuals$resid[own], 2 * residuals$se[own], PEER)
    )
  }
  figures
}

# The covariances below restate those of the two recipes.
write_expected("correlation", "correlated.metafor", function(rows) {
  covariance <- switch(rows$point[1],
    "shared source" = tcrossprod(0.02 * rows$lab %in% c("Alder", "Birch", "Elm")),
    "coefficient" = 0.6 * tcrossprod(rows$u * rows$lab %in% c("Alder", "Birch"))
  )
  diag(covariance) <- rows$u^2
  correlated(rows, covariance, "chi2")
})

write_expected("loops", "three-loops.metafor", function(rows) {
  covariance <- 0.7 * tcrossprod(rows$u) * outer(rows$lab, rows$lab, "==")
  diag(covariance) <- rows$u^2
  correlated(rows, covariance, "loop.chi2")
})
