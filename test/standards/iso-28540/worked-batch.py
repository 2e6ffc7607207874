"""An invented ISO 28540 batch, calculated without the library. Writes worked-batch.json beside this file.

Run: python3 worked-batch.py (needs NumPy). Only the areas of diagnostic ion 1 are given.
Pyrene's response bends, so that its factors vary by more than 20 % and the line is used.
"""
import json
from decimal import ROUND_HALF_EVEN, Decimal
from pathlib import Path

import numpy as np

INJECTION_STANDARD = "Fluoranthene-d10"
LABELS = ["Phenanthrene-d10", "Chrysene-d12", "Benzo[a]pyrene-d12"]
# A PAH's own label, otherwise the nearest in elution order.
REFERENCE = {
    "Phenanthrene": "Phenanthrene-d10",
    "Anthracene": "Phenanthrene-d10",
    "Pyrene": "Chrysene-d12",
    "Benzo[b]fluoranthene": "Chrysene-d12",
    "Benzo[k]fluoranthene": "Benzo[a]pyrene-d12",
    "Benzo[a]pyrene": "Benzo[a]pyrene-d12",
    "Indeno[1,2,3-cd]pyrene": "Benzo[a]pyrene-d12",
    "Benzo[ghi]perylene": "Benzo[a]pyrene-d12",
}
LEVELS = np.array([5.0, 20.0, 50.0, 100.0, 200.0])  # ng/ml
LABEL_LEVEL, INJECTION_LEVEL = 50.0, 100.0  # ng/ml
LABEL_SPIKE, INJECTION_SPIKE = 40.0, 80.0  # ng
CALIBRATION = {
    "Phenanthrene": [5310, 20480, 53900, 104200, 215800],
    "Anthracene": [4720, 19350, 47100, 98800, 193400],
    "Pyrene": [11900, 29800, 68200, 126500, 251000],
    "Benzo[b]fluoranthene": [4410, 18020, 46800, 91100, 188300],
    "Benzo[k]fluoranthene": [4630, 17850, 47900, 93400, 191700],
    "Benzo[a]pyrene": [3620, 15110, 38400, 75200, 156900],
    "Indeno[1,2,3-cd]pyrene": [2980, 12650, 33100, 66900, 137200],
    "Benzo[ghi]perylene": [3510, 14220, 36700, 71800, 148100],
    "Phenanthrene-d10": [50200, 49100, 51800, 50500, 51100],
    "Chrysene-d12": [44800, 43900, 46100, 44400, 45700],
    "Benzo[a]pyrene-d12": [35100, 34600, 36300, 35200, 36000],
    INJECTION_STANDARD: [108000, 105500, 111200, 107700, 109900],
}
# Areas in the order of CALIBRATION.
WATERS = {
    "blank": ("blank", {"volume": (1.0, "l")}, 0,
              [1100, 0, 0, 0, 0, 0, 0, 0, 37100, 33500, 25800, 86100]),
    "well": ("sample", {"volume": (950, "ml")}, 0,
             [41200, 7900, 66100, 21400, 9800, 5900, 8700, 11900, 35200, 31900, 24100, 88400]),
    "weighed": ("sample", {"full bottle": (1493.5, "g"), "empty bottle": (521.0, "g")}, 0,
                [98700, 15300, 120400, 44100, 23900, 30800, 19600, 21500, 33800, 30100, 22700, 84900]),
    "diluted": ("sample", {"volume": (0.2, "l"), "dilution": 10}, 0,
                [121000, 33400, 139800, 52300, 27700, 41900, 22800, 25100, 36900, 32800, 25600, 87300]),
    "well + 25": ("spiked", {"volume": (1.0, "l"), "unspiked": "well"}, 25,
                  [65800, 26400, 92300, 40900, 27600, 19900, 21100, 26000, 35900, 32200, 24500, 87800]),
    "well + 100": ("spiked", {"volume": (1.0, "l"), "unspiked": "well"}, 100,
                   [130100, 82900, 171000, 96300, 81500, 64200, 58800, 68900, 34700, 31400, 23900, 86600]),
}

injections, amounts, peaks = [], [], []


def add_solution(name, natives, labels, injection_standard, unit):
    for compound in CALIBRATION:
        amount = natives if compound in REFERENCE else labels if compound in LABELS else injection_standard
        if amount:
            role = {"role": "recovery"} if compound == INJECTION_STANDARD else {}
            amounts.append({"solution": name, "compound": compound, "amount": amount, "unit": unit, **role})


for index, level in enumerate(LEVELS):
    name = f"CS{index + 1}"
    injections.append({"injection": name, "type": "calibration", "solution": name})
    add_solution(name, level, LABEL_LEVEL, INJECTION_LEVEL, "ng/ml")
    peaks += [[name, compound, areas[index]] for compound, areas in CALIBRATION.items()]
for added in (0, 25, 100):
    add_solution(f"spike {added}", added, LABEL_SPIKE, INJECTION_SPIKE, "ng")

area = {compound: np.array(values, float) for compound, values in CALIBRATION.items()}
calibrations = {}
for compound, label in REFERENCE.items():
    factors = area[compound] * LABEL_LEVEL / (area[label] * LEVELS)  # Equations 1 and 2
    entry = {"reference": label, "factor": factors.mean(), "cv": 100 * factors.std(ddof=1) / factors.mean()}
    if entry["cv"] >= 20:
        entry["slope"], entry["intercept"] = np.polyfit(LEVELS / LABEL_LEVEL, area[compound] / area[label], 1)
    calibrations[compound] = entry


def clause_14(value):
    number = Decimal(f"{value:.12g}")
    step = Decimal("0.001") if value < 0.01 else Decimal(1).scaleb(number.adjusted() - 1)
    return format(number.quantize(step, ROUND_HALF_EVEN), "f")


concentration, recoveries = {}, []
for name, (kind, details, added, areas) in WATERS.items():
    columns = {key: {"value": v[0], "unit": v[1]} if isinstance(v, tuple) else v for key, v in details.items()}
    injections.append({"injection": name, "type": kind, "solution": f"spike {added}", "details": columns})
    found = dict(zip(CALIBRATION, areas))
    peaks += [[name, compound, value] for compound, value in found.items()]
    if "volume" in details:
        litres = details["volume"][0] / (1000 if details["volume"][1] == "ml" else 1)
    else:
        litres = (details["full bottle"][0] - details["empty bottle"][0]) / 1000
    for compound, entry in calibrations.items():
        if found[compound]:
            ratio = found[compound] / found[entry["reference"]]
            relative = (ratio - entry["intercept"]) / entry["slope"] if "slope" in entry else ratio / entry["factor"]
            nanograms = relative * LABEL_SPIKE  # Equations 3 and 7
            concentration[name, compound] = nanograms / 1000 * details.get("dilution", 1) / litres  # Equation 10
    for label in LABELS:
        factor = np.mean(area[label] * INJECTION_LEVEL / (area[INJECTION_STANDARD] * LABEL_LEVEL))
        nanograms = found[label] * INJECTION_SPIKE / (found[INJECTION_STANDARD] * factor)
        recoveries.append([name, label, 100 * nanograms / LABEL_SPIKE])  # Equation 4

# Equations 5, 6, 8 and 9, by standard addition.
mean_recoveries = {
    compound: np.mean([
        100 * (concentration[f"well + {added}", compound] - concentration["well", compound]) / (added / 1000)
        for added in (25, 100)
    ])
    for compound in REFERENCE
}
FOUR = ["Benzo[b]fluoranthene", "Benzo[k]fluoranthene", "Benzo[ghi]perylene", "Indeno[1,2,3-cd]pyrene"]
Path(__file__).with_suffix(".json").write_text(json.dumps({
    "injections": injections,
    "amounts": amounts,
    "peaks": peaks,
    "calibrations": calibrations,
    "results": [[*key, value, clause_14(value)] for key, value in concentration.items()],
    "recoveries": recoveries,
    "meanRecoveries": mean_recoveries,
    "sumOfFour": {name: sum(concentration[name, c] for c in FOUR) for name in ("well", "weighed", "diluted")},
}))
