"""TEQ bounds from a long result table, in plain vectorised pandas: teq.py results.csv factors.json"""

import sys

import pandas as pd

results = pd.read_csv(sys.argv[1], dtype=str)
factors = pd.read_json(sys.argv[2], typ="series", precise_float=True)

upper = results["value"].str.lstrip("<").astype(float) * results["analyte"].map(factors)
lower = upper.mask(results["value"].str.startswith("<"), 0)
group = results["analyte"].str.startswith("PCB").map({True: "dl-pcb", False: "pcdd-f"})
terms = results.assign(group=group, lower=lower, medium=(lower + upper) / 2, upper=upper)
sums = terms.groupby(["sample", "group"])[["lower", "medium", "upper"]].sum()
sums.reset_index().to_json(sys.stdout, orient="records", double_precision=15)
