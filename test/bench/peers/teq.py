"""TEQ bounds from a long result table, as a pandas user would write it: teq.py results.csv factors.json"""

import json
import sys

import pandas as pd

with open(sys.argv[2]) as file:
    factors = json.load(file)

table = pd.read_csv(sys.argv[1], dtype={"sample": str, "analyte": "category", "value": str, "unit": "category"})
is_below = table["value"].str.startswith("<")
table["upper"] = table["value"].str.lstrip("<").astype(float) * table["analyte"].map(factors).astype(float)
table["lower"] = table["upper"].mask(is_below, 0)
table["group"] = table["analyte"].map(lambda name: "dl-pcb" if name.startswith("PCB") else "pcdd-f")

groups = table.groupby(["sample", "group"], sort=False)[["lower", "upper"]].sum().reset_index()
totals = groups.groupby("sample", sort=False)[["lower", "upper"]].sum().reset_index().assign(group="total")
teq = pd.concat([groups, totals])
teq["medium"] = (teq["lower"] + teq["upper"]) / 2
teq.to_json(sys.stdout, orient="records", double_precision=15)
