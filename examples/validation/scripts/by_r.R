# The mean, the median and Huber's proposal 2, by the functions that come with R.

source("scripts/tables.R")
FORMULA <- paste("own formula on", R_VERSION)

write_expected("consensus", "mean.r", function(rows) {
  test <- t.test(rows$x[rows$used])
  weight <- rows$used / sum(rows$used)
  U_d <- 2 * sqrt((1 - 2 * weight) * rows$u^2 + test$stderr^2)
  rbind(
    reference(rows, test$estimate, test$stderr, CLOSE, R_VERSION),
    equivalence(rows, rows$x - test$estimate, U_d, FORMULA)
  )
})

write_expected("consensus", "median.r", function(rows) {
  x <- rows$x[rows$used]
  u <- sqrt(pi / (2 * length(x))) * mad(x)
  rbind(
    reference(rows, median(x), u, CLOSE, R_VERSION, u_peer = FORMULA),
    figure(rows, "robust_sd", mad(x), CLOSE * u, R_VERSION),
    equivalence(rows, rows$x - median(x), 2 * sqrt(rows$u^2 + u^2), FORMULA)
  )
})

# Algorithm A is proposal 2 with the factor 1.13339 rounded up to 1.134. Clipping magnifies that 0.05 %, and
# hubers() stops after 30 steps. So the two agree only to a share of s*.
write_expected("consensus", "algorithm-a.mass", function(rows) {
  share <- 0.005
  huber <- MASS::hubers(rows$x[rows$used], k = 1.5)
  figures <- reference(rows, huber$mu, huber$s, share, version_of("MASS"))
  figures$quantity <- c("reference", "robust_sd")
  figures
})
