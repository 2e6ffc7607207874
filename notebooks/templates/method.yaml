# A laboratory's own method. Copy this file, change it, and use it wherever a method is asked for:
#   npx --no tracebook evaluate my-batch --method my-method.yaml
# Only "extends" is needed. The figures here are examples. See ../../docs/methods.md for every key.
# Write decimals with a point. Between [ ] or { }, put a name that holds commas in quotes: "2,3,7,8-TCDD".
formatVersion: 1
name: Triazines in water

# "general" for a method of your own. With a standard's id, such as iso-28540, each change is reported as a departure.
extends: general

# Of the results, and of every concentration below.
unit: µg/l

# For all compounds. Models: linear, origin, quadratic, response-factor or auto.
settings: { model: linear, weighting: 1/x }

# Acceptance limits, by the id of their rule. An end that is left out stays as it was.
limits:
  check-deviation: { max: 20 } # percent, either way
  recovery: { min: 50, max: 120, severity: fail }
  # spiked-recovery: { min: 70, max: 120 } # has no limit, and so is not checked, until you give one

# Expanded (k = 2), in percent, for every result that has none of its own.
uncertainty: 30

compounds:
  Atrazine:
    reference: Atrazine-d5 # its internal standard
    ions: [200, 215] # for raw data: the quantifier first
    rt: 12.4 # minutes
    reportingLimit: 0.01
    range: { min: 0.01, max: 1 } # a result outside the validated range is marked
    uncertainty:
      - { level: 0.01, percent: 45 }
      - { level: 0.1, percent: 20 }
  Simazine:
    reference: external # uses the column "final volume"
    model: quadratic
    ions: [201, 186]
    rt: 12.2
    limits:
      check-deviation: { max: 25 }
  Atrazine-d5: { ions: [205, 220], rt: 12.35 }

# What is not quantified counts as zero. A sum is as sound as the worst of its parts.
sums:
  Sum of triazines: [Atrazine, Simazine]

# Toxic equivalency factors of your own, for dioxins, furans and PCB.
# tefs: { "2,3,7,8-TCDD": 1, PCB 126: 0.1 }

# Decision rules: simple, guarded-acceptance or guarded-rejection.
decisionRule: simple
legalLimits:
  - { analyte: Atrazine, max: 0.1, source: "Directive (EU) 2020/2184, Annex I" }
  - { analyte: Simazine, max: 0.1, source: "Directive (EU) 2020/2184, Annex I" }

# For the customer's report.
# laboratory:
#   name: Your laboratory
#   address: Street, town
#   signatory: Name, function
