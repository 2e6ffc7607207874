"""Simulates two batches and works them out with NumPy, without Tracebook or its method files.

    python3 worked.py <folder with 1613b-criteria.csv and 1613b-ion-ratios.csv>

EPA 1613B follows sections 10.5, 10.6, 15.3, 15.5, 16 and 17 of the method, with VER and OPR in ng/ml as in its Table 6.
"""
import csv, json, sys
from pathlib import Path
import numpy as np

random = np.random.default_rng(1613)
table = lambda name: list(csv.DictReader(open(Path(sys.argv[1]) / name)))
short = lambda value: float("%.10g" % value)


def save(name, injections, amounts, peaks, expected):
    parts = {"injections": injections, "amounts": amounts, "peaks": peaks, **expected}
    text = ",\n".join('"%s": %s' % (key, json.dumps(value, separators=(",", ":"))) for key, value in parts.items())
    (Path(__file__).parent.parent / "fixtures" / name).write_text('{"simulated": true,\n' + text + "}\n")


def epa():
    limits = {row["compound"]: row for row in table("1613b-criteria.csv")}
    natives = [name for name, row in limits.items() if not row["recovery_low_pct"]]
    labels = [name for name in limits if name not in natives]
    syringe = ["13C12-1,2,3,4-TCDD", "13C12-1,2,3,7,8,9-HxCDD"]
    cleanup, averaged = "37Cl4-2,3,7,8-TCDD", "1,2,3,7,8,9-HxCDD"
    test = {name: float(row["test_ng_ml"]) for name, row in limits.items()} | dict.fromkeys(syringe, 100.0)
    reference = {name: row["rrt_reference"] for name, row in limits.items()}
    window = lambda name, key: (float(limits[name][key.replace("*", "low")]), float(limits[name][key.replace("*", "high")]))
    inside = lambda value, ends: bool(ends[0] <= value <= ends[1])
    chlorines = lambda name: {"T": 4, "Pe": 5, "Hx": 6, "Hp": 7, "O": 8}[name.split("-")[-1][:-3]]

    def ratio_row(name):
        own = "13C12-" + name.split("-")[-1] if name.startswith("13C") else ""
        rows = [row for row in table("1613b-ion-ratios.csv") if int(row["chlorines"]) == chlorines(name)]
        return next((row for row in rows if row["only_for"] == own), rows[0])

    def masses(name):
        n, oxygens = chlorines(name), 2 if name.endswith("D") else 1
        m = 12 * (13.003355 if name.startswith("13C") else 12) + (8 - n) * 1.007825 + oxygens * 15.994915 + n * 34.968853
        if name == cleanup:
            return [round(m + 4 * 1.99705, 3)]
        first = m + (0 if ratio_row(name)["ions"].startswith("M/") else 1.99705)
        return [round(first, 3), round(first + 1.99705, 3)]

    time = dict(zip(syringe, [26.0, 36.0]))
    for name in labels + natives:
        time[name] = time[reference[name]] * np.mean(window(name, "rrt_*"))
    sensitivity = {name: random.uniform(0.8, 1.25) for name in test}

    # In the 20 µl extract, ng/ml times 20 is pg.
    standards = {name: test[name] for name in labels + syringe}
    solutions = {
        "CS%d" % (index + 1): (standards | {name: test[name] * share for name in natives + [cleanup]}, "ng/ml")
        for index, share in enumerate([0.05, 0.2, 1, 4, 20])
    }
    solutions["spike"] = ({name: 20 * value for name, value in standards.items()}, "pg")
    solutions["PAR"] = ({name: 20 * value for name, value in test.items()}, "pg")
    runs = [(name, "calibration", name, None) for name in list(solutions)[:5]] + [
        ("VER", "check", "CS3", None), ("OPR", "spiked", "PAR", 1.0), ("Blank", "blank", "spike", 1.0),
        ("River", "sample", "spike", 0.95), ("Effluent", "sample", "spike", 1.04)]
    planted = {("VER", "1,2,3,4,7,8-HxCDF"): 1.17, ("VER", "13C12-OCDD"): 1.7, ("VER", "OCDD"): 1.7, ("VER", "OCDF"): 1.7,
               ("VER", "13C12-1,2,3,7,8-PeCDF"): 0.7, ("VER", "1,2,3,7,8-PeCDF"): 0.7,
               ("OPR", "1,2,3,4,6,7,8-HpCDF"): 0.75, ("OPR", "13C12-2,3,4,7,8-PeCDF"): 0.25, ("OPR", "2,3,4,7,8-PeCDF"): 0.25,
               ("Effluent", "13C12-1,2,3,4,7,8-HxCDD"): 0.35}
    areas, times, peaks = {}, {}, []
    for run, kind, solution, _ in runs:
        held, unit = solutions[solution]
        for name in test:
            vial = held.get(name, 0) / (20 if unit == "pg" else 1)
            if kind == "sample" and name in natives:
                vial = test[name] * random.uniform(0.15, 3)
            if unit == "pg" and name not in syringe:
                vial *= 0.72
            total = 1000 * vial * sensitivity[name] * random.normal(1, 0.012) * planted.get((run, name), 1)
            if name == "OCDD" and vial:
                total += 5500  # a background that makes its response factors scatter by more than 20 %
            ratio = float(ratio_row(name)["theoretical"]) * random.normal(1, 0.02)
            ratio *= {("Effluent", "2,3,7,8-TCDF"): 1.22, ("River", "13C12-1,2,3,7,8,9-HxCDF"): 0.78}.get((run, name), 1)
            shares = [1] if name == cleanup else [ratio / (1 + ratio), 1 / (1 + ratio)]
            areas[run, name] = [round(total * share) for share in shares]
            times[run, name] = round(time[name] + (0.05 if (run, name) == ("River", "1,2,3,4,6,7,8-HpCDD") else 0), 3)
            peaks += [[run, name, mz, area or None, times[run, name] if area else None] for mz, area in zip(masses(name), areas[run, name])]

    def against(run, name):
        """The response over that of the reference, and the reference's amount."""
        group = ["13C12-1,2,3,4,7,8-HxCDD", "13C12-1,2,3,6,7,8-HxCDD"] if name == averaged else [reference[name]]
        held = solutions[next(solution for one, _, solution, _ in runs if one == run)][0]
        return sum(areas[run, name]) / np.mean([sum(areas[run, one]) for one in group]), held[group[0]]

    expected = {"rsd": {}, "lines": [], "results": [], "recoveries": [], "ver": {}, "opr": {}, "failures": []}
    fail = lambda rule, run, name: expected["failures"].append([rule, run, name])
    for name in natives + labels:
        levels = [run for run, kind, _, _ in runs if kind == "calibration"]
        y = np.array([against(run, name)[0] for run in levels])
        x = np.array([solutions[run][0][name] / against(run, name)[1] for run in levels])
        rsd = 100 * np.std(y / x, ddof=1) / np.mean(y / x)
        expected["rsd"][name] = short(rsd)
        slope, intercept = np.mean(y / x), 0
        if rsd >= (35 if name in labels + ["OCDF", averaged] else 20):
            slope, intercept = np.polyfit(x, y, 1, w=1 / np.sqrt(x))
            expected["lines"].append(name)
        for run, kind, solution, litres in runs[5:]:
            if not sum(areas[run, name]):
                continue
            response, added = against(run, name)
            found = added * (response - intercept) / slope
            if kind == "check":
                expected["ver"][name] = short(100 * found / test[name] - 100)
                inside(found, window(name, "ver_*")) or fail("check-deviation", run, name)
            elif kind == "spiked":
                expected["opr"][name] = short(100 * found / 20 / test[name])
                inside(found / 20, window(name, "opr_*")) or fail("spiked-recovery", run, name)
            elif name in labels:
                percent = 100 * found / solutions[solution][0][name]
                expected["recoveries"].append([run, name, short(percent)])
                inside(percent, window(name, "recovery_*_pct")) or fail("recovery", run, name)
            else:
                expected["results"].append([run, name, short(found / litres)])
            inside(times[run, name] / times[run, reference[name]], window(name, "rrt_*")) or fail("relative-retention", run, name)
            if name != cleanup:
                ends = float(ratio_row(name)["low"]), float(ratio_row(name)["high"])
                inside(areas[run, name][0] / areas[run, name][1], ends) or fail("ion-ratio-window", run, name)
    save("epa-1613b.json", [[run, kind, solution, litres] for run, kind, solution, litres in runs],
         [[solution, name, short(value), unit] for solution, (held, unit) in solutions.items() for name, value in held.items()], peaks, expected)


def quadratic():
    levels = [5, 10, 25, 50, 100, 250]
    curves = {"Atrazine": (40, 900, -0.8), "Simazine": (-15, 520, 0.35)}
    # Name, litres of water, millilitres of extract, dilution, ng/ml in the vial.
    samples = [("Well", 0.5, 1.0, 1, 31), ("River", 0.48, 0.5, 1, 140), ("Drain", 0.5, 1.0, 5, 222)]
    runs = [["L%d" % level, "calibration", "L%d" % level, None] for level in levels] + [["Check", "check", "L50", None]]
    runs += [[name, "sample", "", litres, extract, dilution] for name, litres, extract, dilution, _ in samples]
    peaks, expected = [], {"coefficients": {}, "results": [], "checks": {}}
    for name, (a, b, c) in curves.items():
        measure = lambda x: round((a + b * x + c * x * x) * random.normal(1, 0.015))
        x, y = np.array(levels, float), [measure(level) for level in levels]
        fit = np.polyfit(x, y, 2, w=1 / x)
        read = lambda area: min(root.real for root in np.roots(fit - [0, 0, area]) if root.real > 0)
        unknown = [measure(50)] + [measure(sample[4]) for sample in samples]
        peaks += [[run[0], name, 200, area, None] for run, area in zip(runs, y + unknown)]
        expected["coefficients"][name] = [short(value) for value in fit[::-1]]
        expected["checks"][name] = short(100 * read(unknown[0]) / 50 - 100)
        for (sample, litres, extract, dilution, _), area in zip(samples, unknown[1:]):
            expected["results"].append([sample, name, short(read(area) * extract * dilution / litres / 1000)])
    save("quadratic.json", runs, [["L%d" % level, name, level, "ng/ml"] for level in levels for name in curves], peaks, expected)


epa()
quadratic()
