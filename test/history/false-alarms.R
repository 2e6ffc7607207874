# The share of 32 steady days that break a rule, with limits from the 20 days before them.
# Rules: beyond 3 s; two of three beyond 2 s; nine on one side; six rising or falling.
set.seed(1)
share <- replicate(20000, {
  x <- rnorm(52)
  z <- (x - mean(x[1:20])) / sd(x[1:20])
  mean(sapply(21:52, function(i) {
    side <- sign(z[i])
    abs(z[i]) > 3 ||
      (abs(z[i]) > 2 && sum(side * z[(i - 2):i] > 2) >= 2) ||
      all(side * z[(i - 8):i] > 0) ||
      abs(sum(sign(diff(z[(i - 5):i])))) == 5
  }))
})
cat(round(mean(share), 4), round(sd(share), 3), "\n")
