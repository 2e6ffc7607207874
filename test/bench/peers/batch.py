"""The least that evaluating a batch takes: read the peaks, sum the ions, divide each native by its label."""
import sys

import pandas as pd

LABEL = "13C12-"
areas = pd.read_csv(f"{sys.argv[1]}/peaks.csv").groupby(["injection", "compound"], sort=False).area.sum().reset_index()
labels = areas[areas.compound.str.startswith(LABEL)]
pairs = areas.merge(labels.assign(compound=labels.compound.str.removeprefix(LABEL)), on=["injection", "compound"])
print(pairs.assign(ratio=pairs.area_x / pairs.area_y).to_json(orient="records"))
