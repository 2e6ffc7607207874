# Writes validation.json from simulated numbers: Rscript test/statistics/r/validation.R > test/statistics/r/validation.json
set.seed(537)
numbers <- function(x) paste0("[", paste(sprintf("%.15g", x), collapse = ","), "]")
rows <- function(m) paste0("[", paste(apply(m, 1, numbers), collapse = ","), "]")

# Plackett and Burman's designs, built here from the quadratic residues of a prime.
paley <- function(p) {
  first <- ifelse(0:(p - 1) %in% ((0:(p - 1))^2 %% p), 1, -1)
  rbind(-1, t(sapply(0:(p - 1), function(shift) first[(0:(p - 1) - shift) %% p + 1])))
}
ruggedness <- function(signs) {
  y <- round(95 + 2 * signs[, 1] - 0.7 * signs[, 2] + rnorm(nrow(signs)), 2)
  fit <- summary(lm(y ~ I(signs / 2)))
  table <- fit$coefficients[-1, ]
  sprintf('{"signs":%s,"y":%s,"effect":%s,"t":%s,"pValue":%s,"sd":%.15g}',
    rows(signs), numbers(y), numbers(table[, 1]), numbers(table[, 3]), numbers(table[, 4]), fit$sigma)
}
designs <- list(paley(7)[, 1:4], rbind(paley(7), paley(7)), paley(11)[, 1:7], paley(19)[, 1:13])

# Mee's interval for 5 days of 3 results, in the form with the ratio of the variances.
day <- factor(rep(1:5, each = 3))
y <- round(10 + rnorm(5, sd = 0.6)[day] + rnorm(15, sd = 0.4), 3)
squares <- anova(lm(y ~ day))[["Mean Sq"]]
ratio <- (squares[1] - squares[2]) / 3 / squares[2]
freedom <- (ratio + 1)^2 / ((ratio + 1 / 3)^2 / 4 + (1 - 1 / 3) / 15)
half <- qt(0.95, freedom) * sqrt(squares[2] * (ratio + 1)) * sqrt(1 + (3 * ratio + 1) / (15 * (ratio + 1)))

cat(sprintf('{"ruggedness":[%s],"tolerance":{"days":%s,"beta":0.9,"ends":%s}}\n',
  paste(sapply(designs, ruggedness), collapse = ","), rows(matrix(y, 5, byrow = TRUE)), numbers(mean(y) + c(-1, 1) * half)))
