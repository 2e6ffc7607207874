# Writes reference.json: simulated data, and what R makes of them.
#   TRACEBOOK_REFERENCE_DATA=<folder> Rscript test/statistics/r/reference.R > test/statistics/r/reference.json
json <- function(v) {
  if (is.list(v)) return(paste0("{", paste0('"', names(v), '":', sapply(v, json), collapse = ","), "}"))
  text <- if (is.character(v)) paste0('"', v, '"') else sprintf("%.15g", v)
  if (length(v) == 1) text else paste0("[", paste(text, collapse = ","), "]")
}
set.seed(8466)
x <- rep(c(1, 2, 5, 10, 20, 50), each = 3)
y <- round(0.4 + 2 * x - 0.004 * x^2 + rnorm(18) * sqrt(0.1^2 + (0.05 * x)^2), 4)
formulas <- list(linear = y ~ x, origin = y ~ 0 + x, quadratic = y ~ x + I(x^2))
weightings <- list(none = function(x, y) 1 + 0 * x, "1/x" = function(x, y) 1 / x, "1/x2" = function(x, y) 1 / x^2,
                   "1/y" = function(x, y) 1 / y, "1/y2" = function(x, y) 1 / y^2)
root <- function(f, low, high) uniroot(f, c(low, high), tol = 1e-14)$root

fits <- list()
for (model in names(formulas)) for (weighting in names(weightings)) {
  w <- weightings[[weighting]](x, y)
  fit <- lm(formulas[[model]], weights = w)
  curve <- function(at) unname(predict(fit, data.frame(x = at)))
  curveVariance <- function(at) unname(predict(fit, data.frame(x = at), se.fit = TRUE)$se.fit^2)
  slope <- function(at) (curve(at + 1) - curve(at - 1)) / 2
  variance <- function(at) sigma(fit)^2 / weightings[[weighting]](max(at, 1), max(curve(max(at, 1)), min(y)))
  t <- function(p) qt(p, df.residual(fit))
  value <- root(function(at) curve(at) - 30.5, 0, 50)
  critical <- curve(0) + t(0.99) * sqrt(variance(0) + curveVariance(0))
  fits[[paste(model, weighting)]] <- list(
    coefficients = coef(fit), standardErrors = sqrt(diag(vcov(fit))), covariance = c(vcov(fit)), residualSd = sigma(fit),
    rSquared = summary(fit)$r.squared, firstLeverage = hatvalues(fit)[1], lastStandardised = rstandard(fit)[18],
    value = value, standardError = sqrt(variance(value) / 2 + curveVariance(value)) / slope(value),
    band = c(predict(fit, data.frame(x = 7), interval = "prediction", weights = weightings[[weighting]](7, curve(7)))),
    decision = root(function(at) curve(at) - critical, 0, 50),
    detection = root(function(at) curve(at) - critical - t(0.95) * sqrt(variance(at) + curveVariance(0)), 0, 50),
    quantification = root(function(at) at - 3 * t(0.995) * sqrt(variance(at) + curveVariance(at)) / slope(at), 0, 50),
    lackOfFit = unlist(anova(fit, lm(y ~ factor(x), weights = w))[2, c("F", "Pr(>F)")]),
    mandel = unlist(anova(lm(y ~ x, weights = w), lm(y ~ x + I(x^2), weights = w))[2, c("F", "Pr(>F)")]))
}
levels <- unique(x)
variances <- c(tapply(y, x, var))
gamma <- glm(variances ~ I(levels^2), family = Gamma("identity"), start = c(0.01, 0.0025), epsilon = 1e-15, maxit = 500)

laboratory <- rep(1:6, c(2, 3, 4, 2, 5, 1))
result <- round(10 + rnorm(6, sd = 0.5)[laboratory] + rnorm(17, sd = 0.2), 3)
table <- anova(lm(result ~ factor(laboratory)))
spiked <- round(rnorm(6, 14.4, 0.4), 3)
unspiked <- round(rnorm(4, 5, 0.2), 3)
summarise <- function(test) list(t = test$statistic, degreesOfFreedom = test$parameter, pValue = test$p.value, halfWidth = diff(test$conf.int) / 2)
second <- round(runif(18), 3)
multiple <- summary(lm(y ~ 0 + x + second))

# The correct digits that R reaches on the NIST sets: of the worst coefficient, of F, and of the standard deviation.
nist <- list()
for (path in Sys.glob(file.path(Sys.getenv("TRACEBOOK_REFERENCE_DATA"), "reference/nist/*/*.dat"))) {
  lines <- readLines(path, warn = FALSE)
  rows <- grep("^[-+0-9.Ee[:space:]]*[0-9][-+0-9.Ee[:space:]]*$", lines)
  data <- read.table(text = lines[rows[rows > max(grep("^Data:", lines))]])
  words <- function(pattern) strsplit(trimws(grep(pattern, lines, value = TRUE)), "[[:space:]]+")
  name <- sub(".dat", "", basename(path), fixed = TRUE)
  if (basename(dirname(path)) == "lls") {
    certified <- sapply(words("^ +B[0-9]+ +[-0-9]"), function(w) as.numeric(w[2]))
    powers <- if (length(certified) == 1) 1 else seq_along(certified) - 1
    design <- if (ncol(data) > 2) cbind(1, as.matrix(data[-1])) else outer(data[[2]], powers, "^")
    found <- coef(lm(data[[1]] ~ 0 + design))
  } else if (basename(dirname(path)) == "anova") {
    certified <- as.numeric(tail(words("^Between")[[1]], 1))
    found <- suppressWarnings(anova(lm(data[[2]] ~ factor(data[[1]])))$F[1])
  } else {
    certified <- as.numeric(tail(words("^Sample Standard Deviation")[[1]], 1))
    found <- sd(data[[1]])
  }
  nist[[name]] <- if (anyNA(found)) 0 else round(min(15, -log10(abs(found / certified - 1))), 1)
}

cat(json(list(
  version = R.version.string, x = x, y = y, fits = fits, nist = nist,
  replicateWeighted = coef(lm(y ~ x, weights = 1 / ave(y, x, FUN = var))), varianceFunction = sqrt(coef(gamma)),
  homogeneity = unlist(var.test(y[x == 50], y[x == 1], alternative = "greater")[c("statistic", "p.value")]),
  multiple = list(second = second, coefficients = coef(multiple)[, 1], standardErrors = coef(multiple)[, 2], rSquared = multiple$r.squared),
  anova = list(laboratory = laboratory, result = result, f = table$F[1], pValue = table$Pr[1], meanSquares = table$Mean),
  trueness = list(spiked = spiked, unspiked = unspiked, single = summarise(t.test(spiked, mu = 15)), net = summarise(t.test(spiked, unspiked, mu = 10))),
  t = c(qt(0.995, 1), qt(0.99, 2.5), qt(0.975, 8), qt(0.95, 1e5)), f = c(qf(0.99, 1, 7), qf(0.95, 9, 9), qf(0.999, 2, 30)))))
