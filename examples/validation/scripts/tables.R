# Reading a set's results and writing its expected figures, for the R scripts.

# For figures that involve no simulation: far below any printed digit, and well above a solver's own error.
CLOSE <- 1e-6
# For those that do. With 100 000 draws and eight seeds, the worst of PilotLab's figures was 1.5 % out.
SIMULATED <- 0.02

version_of <- function(package) paste(package, packageVersion(package))
R_VERSION <- paste("R", getRversion())
OWN <- paste("own calculation in", R_VERSION)

# One data frame for each point, with x, the standard uncertainty u, dof and `used` (in the reference value).
read_points <- function(set) {
  rows <- read.csv(file.path(set, "results.csv"), colClasses = "character")
  lapply(split(rows, factor(rows$point, unique(rows$point))), with_numbers)
}

with_numbers <- function(rows) {
  # A double holds 15 digits. So a long whole part that all values share is taken off as text.
  whole <- unique(sub("\\..*", "", rows$value))
  rows$whole <- if (length(whole) == 1 && nchar(whole) > 9) whole else ""
  rows$x <- as.numeric(substring(rows$value, nchar(rows$whole) + 1))
  rows$u <- as.numeric(rows$uncertainty) / as.numeric(rows$k)
  rows$dof <- if (is.null(rows$dof)) Inf else as.numeric(sub("^$", "Inf", rows$dof))
  rows$used <- if (is.null(rows$include)) TRUE else rows$include == "yes"
  rows
}

figure <- function(rows, quantity, expected, tolerance, peer, lab = "") {
  if (is.numeric(expected)) {
    stopifnot(is.finite(expected))
    expected <- sprintf("%.10g", expected)
    tolerance <- sprintf("%.3g", tolerance)
  }
  data.frame(artefact = rows$artefact[1], point = rows$point[1], lab, quantity, expected, tolerance, peer)
}

# One figure for each laboratory of `rows`.
each_lab <- function(rows, quantity, expected, tolerance, peer) {
  figure(rows, quantity, expected, tolerance, peer, rows$lab)
}

# The reference value, with its whole part put back, and its uncertainty: both to a share of that uncertainty.
reference <- function(rows, value, u, share, peer, u_peer = peer) {
  first <- figure(rows, "reference", value, share * u, peer)
  first$expected <- sprintf("%.15g", value)
  if (rows$whole[1] != "") {
    stopifnot(value > 0, value < 1)
    first$expected <- paste0(rows$whole[1], substring(sprintf("%.12f", value), 2))
  }
  rbind(first, figure(rows, "u_reference", u, share * u, u_peer))
}

equivalence <- function(rows, d, U_d, peer) {
  rbind(each_lab(rows, "U_d", U_d, CLOSE * U_d, peer), each_lab(rows, "En", d / U_d, CLOSE, peer))
}

# Writes SET/expected/NAME.csv from what `figures_of` gives for each point.
write_expected <- function(set, name, figures_of) {
  figures <- do.call(rbind, lapply(read_points(set), figures_of))
  dir.create(file.path(set, "expected"), showWarnings = FALSE)
  write.csv(figures, file.path(set, "expected", paste0(name, ".csv")), row.names = FALSE, quote = FALSE)
}
