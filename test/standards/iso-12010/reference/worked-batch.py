"""A simulated ISO 12010 batch, worked with statsmodels and without Tracebook.

Run `python3 worked-batch.py > worked-batch.json`, then format the file with prettier.
"""
import json

import numpy as np
import statsmodels.api as sm

IONS = [327, 375, 409, 423]
PAIRS = [(327, 423), (375, 423), (327, 409)]
STANDARD_IN_CALIBRATION = 0.1  # µg/ml

# name, mixture, SCCP (µg/ml), area of the internal standard, areas at the four ions
CALIBRATION = [
    ("C1", "Hordalub 17 -s1", 0.15, 51200, [26900, 21400, 2100, 610]),
    ("C2", "Hordalub 80 -s1", 0.15, 49800, [33800, 27700, 9900, 4300]),
    ("C3", "Cereclor 70 -s1", 0.15, 50500, [2900, 7400, 49800, 29100]),
    ("C4", "Hordalub 17 -s1", 0.6, 48700, [99500, 84100, 7600, 2500]),
    ("C5", "Hordalub 80 -s1", 0.6, 52100, [139000, 108200, 41500, 18800]),
    ("C6", "Cereclor 70 -s1", 0.6, 50900, [12400, 31900, 212000, 116500]),
    ("C7", "Hordalub 17 -s1", 1.0, 47900, [171300, 133800, 13300, 3900]),
    ("C8", "Hordalub 80 -s1", 1.0, 49300, [214600, 176900, 63900, 30400]),
    ("C9", "Cereclor 70 -s1", 1.0, 51600, [19800, 54600, 349500, 204900]),
]
CONTROLS = [
    ("Q1", "SCCP 55.5 -s2", 1.0, 50100, [196000, 171000, 52000, 23500]),
    ("Q2", "SCCP 63 -s2", 1.0, 48800, [88000, 119000, 305000, 176000]),
]
# name, water (l), internal standard added (µg), final volume (ml), its area, areas at the four ions
SAMPLES = [
    ("river", 0.982, 0.1, 0.2, 187000, [221000, 214000, 178000, 103000]),
    ("effluent", 0.5, 0.2, 1.0, 61000, [174000, 166000, 231000, 131000]),
    ("well", 1.013, 0.1, 0.25, 158000, [18000, 15500, 9100, 5200]),
]


def ratios(row, pair):
    standard, areas = row[-2:]
    return np.array([areas[IONS.index(ion)] / standard for ion in pair])


expected = {"regressions": {}, "controls": {}, "samples": {}, "recoveries": {}}
for pair in PAIRS:
    name = "%d/%d" % pair
    fit = sm.OLS([row[2] for row in CALIBRATION], np.array([ratios(row, pair) for row in CALIBRATION])).fit()
    expected["regressions"][name] = {
        "coefficients": list(fit.params),
        "standardDeviations": list(fit.bse),
        "rmsep": np.sqrt(fit.mse_resid),
        "correlation": np.sqrt(fit.rsquared),  # uncentred, because the model has no constant
        "degreesOfFreedom": int(fit.df_resid),
    }
    expected["controls"][name] = {row[0]: fit.params @ ratios(row, pair) for row in CONTROLS}
    expected["samples"][name] = {
        row[0]: fit.params @ ratios(row, pair) * (row[2] / row[1]) / STANDARD_IN_CALIBRATION for row in SAMPLES
    }

area_per_concentration = np.mean([row[3] for row in CALIBRATION]) / STANDARD_IN_CALIBRATION
for name, _, added, final_volume, area, _ in SAMPLES:
    found = area / area_per_concentration * final_volume  # µg
    expected["recoveries"][name] = 100 * found / added

print(json.dumps({"calibration": CALIBRATION, "controls": CONTROLS, "samples": SAMPLES, "expected": expected}))
