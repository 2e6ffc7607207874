# Weighted calibrations with inverse prediction and limits, as an R user would write them: calibrations.R points.csv
points <- read.csv(commandArgs(trailingOnly = TRUE)[1])

evaluate <- function(curve) {
  fit <- lm(y ~ x, data = curve, weights = 1 / x^2)
  b <- unname(coef(fit))
  v <- vcov(fit)
  s2 <- sigma(fit)^2
  df <- fit$df.residual
  # Below the lowest standard the scatter falls no further.
  spread <- function(x, at = x) sqrt(s2 * max(x, min(curve$x))^2 + v[1, 1] + 2 * at * v[1, 2] + at^2 * v[2, 2]) / b[2]

  amount <- (curve$unknown[1] - b[1]) / b[2]
  decision <- qt(0.99, df) * spread(0)
  solve <- function(f) uniroot(f, c(decision, max(curve$x)), tol = 1e-10)$root
  detection <- solve(function(x) x - decision - qt(0.99, df) * spread(x, 0))
  quantification <- solve(function(x) x - 3 * qt(0.995, df) * spread(x))
  c(amount, qt(0.975, df) * spread(amount), decision, detection, quantification)
}

answers <- unlist(lapply(split(points, points$curve), evaluate))
cat("[", paste(sprintf("%.15g", answers), collapse = ","), "]\n")
