"""Writes reference.json: seeded tables with gaps, and what pandas makes of them. Run: python3 reference.py"""
import json
from pathlib import Path

import numpy as np
import pandas as pd

STATISTICS = ["count", "sum", "mean", "std", "var", "min", "median", "max"]


def plain(result):
    cells = np.asarray(result, dtype=object)
    return np.where(pd.isna(cells), None, cells).tolist()


def reduce(source, name, **options):
    # The sum of nothing but gaps is a gap in Tracebook, and 0 in pandas unless min_count is given.
    return getattr(source, name)(**options, **({"min_count": 1} if name == "sum" else {}))


def case(seed, size=12):
    random = np.random.default_rng(seed)
    numbers = pd.DataFrame({"a": random.normal(1e8, 1e4, size).round(3), "b": random.normal(0, 3, size).round(6)})
    numbers = numbers.mask(random.random((size, 2)) < 0.3)
    table = numbers.assign(site=random.choice(["007", "7", "A-1", "A", "B"], size))
    a, b, sites = table.a, table.b, table.groupby("site")
    operations = ["add", "sub", "mul", "div", "mod", "lt", "ge"]
    return {
        "table": {name: plain(table[name]) for name in table},
        "frameWithNumber": {name: plain(getattr(numbers, name)(1.1)) for name in operations},
        "frameWithColumn": {name: plain(getattr(numbers, name)(b, axis=0)) for name in operations},
        "columnWithColumn": {name: plain(getattr(a, name)(b)) for name in operations},
        "running": {name: plain(getattr(numbers, name.lower())()) for name in ["cumSum", "cumMin", "cumMax"]},
        "diff": plain(numbers.diff()),
        "pctChange": plain(numbers.pct_change(fill_method=None)),
        "sorted": plain(table.sort_values("b").b),
        "ofColumns": {name: plain(reduce(numbers, name, axis=0)) for name in STATISTICS},
        "ofRows": {name: plain(reduce(numbers, name, axis=1)) for name in STATISTICS},
        "ofGroups": {name: plain(reduce(sites, name).reset_index()) for name in STATISTICS},
        "described": plain(numbers.describe().loc[["count", "mean", "std", "min", "50%", "max"]]),
        "derived": plain(100 * b**2 / sites.a.transform("median") - a),
    }


cases = [case(seed) for seed in range(3)]
Path(__file__).with_name("reference.json").write_text(json.dumps({"pandas": pd.__version__, "cases": cases}) + "\n")
