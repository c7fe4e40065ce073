# Paule-Mandel with degrees of equivalence by metafor, for statistics_speed.py.
# Arguments: a CSV of point, x and u; the file to write. Prints the seconds that the fits took.
suppressMessages(library(metafor))
files <- commandArgs(trailingOnly = TRUE)
results <- read.csv(files[1])
points <- split(results, results$point)

fit <- function(point) {
  model <- rma(point$x, sei = point$u, method = "PM", control = list(tol = 1e-8))
  U_d <- 2 * sqrt(point$u^2 + model$tau2 - model$se^2)
  c(model$b, model$se, (point$x - c(model$b)) / U_d)
}

invisible(fit(points[[1]]))
seconds <- system.time(figures <- sapply(points, fit))[["elapsed"]]
write.table(t(figures), files[2], row.names = FALSE, col.names = FALSE)
cat(seconds)
