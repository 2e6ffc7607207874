"""Writes one invented batch for each dioxin standard, and works it out without the library.

Run from this folder: python3 calculate.py (needs SciPy). The areas are arbitrary numbers of a plausible size, so
nothing here has a "true" value: the expected figures are what the standards' equations make of those areas.
"""

import csv
import json
import random
import statistics
from pathlib import Path

from scipy.stats import linregress

C = "13C12-"
# congener: I-TEF, WHO 2005 TEF, the congener whose label quantifies it, the two ions, their ratio
DIOXINS = {
    "2,3,7,8-TCDD": (1, 1, None, 319.8965, 321.8936, 0.77),
    "1,2,3,7,8-PeCDD": (0.5, 1, None, 355.8546, 357.8517, 1.55),
    "1,2,3,4,7,8-HxCDD": (0.1, 0.1, None, 389.8156, 391.8127, 1.24),
    "1,2,3,6,7,8-HxCDD": (0.1, 0.1, None, 389.8156, 391.8127, 1.24),
    "1,2,3,7,8,9-HxCDD": (0.1, 0.1, "1,2,3,6,7,8-HxCDD", 389.8156, 391.8127, 1.24),
    "1,2,3,4,6,7,8-HpCDD": (0.01, 0.01, None, 423.7767, 425.7737, 1.04),
    "OCDD": (0.001, 0.0003, None, 457.7377, 459.7348, 0.89),
    "2,3,7,8-TCDF": (0.1, 0.1, None, 303.9016, 305.8986, 0.77),
    "1,2,3,7,8-PeCDF": (0.05, 0.03, "2,3,4,7,8-PeCDF", 339.8597, 341.8568, 1.55),
    "2,3,4,7,8-PeCDF": (0.5, 0.3, None, 339.8597, 341.8568, 1.55),
    "1,2,3,4,7,8-HxCDF": (0.1, 0.1, None, 373.8207, 375.8178, 1.24),
    "1,2,3,6,7,8-HxCDF": (0.1, 0.1, None, 373.8207, 375.8178, 1.24),
    "1,2,3,7,8,9-HxCDF": (0.1, 0.1, "2,3,4,6,7,8-HxCDF", 373.8207, 375.8178, 1.24),
    "2,3,4,6,7,8-HxCDF": (0.1, 0.1, None, 373.8207, 375.8178, 1.24),
    "1,2,3,4,6,7,8-HpCDF": (0.01, 0.01, None, 407.7818, 409.7788, 1.04),
    "1,2,3,4,7,8,9-HpCDF": (0.01, 0.01, "1,2,3,4,6,7,8-HpCDF", 407.7818, 409.7788, 1.04),
    "OCDF": (0.001, 0.0003, None, 441.7428, 443.7398, 0.89),
}
TETRA, PENTA = (289.9224, 291.9194, 0.77), (325.8804, 327.8775, 1.55)
HEXA, HEPTA = (359.8415, 361.8385, 1.24), (393.8025, 395.7995, 1.04)
# congener: WHO 2005 TEF, ions, recovery standard
PCBS = {
    "PCB 77": (0.0001, TETRA, "PCB 70"),
    "PCB 81": (0.0003, TETRA, "PCB 70"),
    "PCB 126": (0.1, PENTA, "PCB 111"),
    "PCB 169": (0.03, HEXA, "PCB 111"),
    "PCB 105": (0.00003, PENTA, "PCB 111"),
    "PCB 114": (0.00003, PENTA, "PCB 111"),
    "PCB 118": (0.00003, PENTA, "PCB 111"),
    "PCB 123": (0.00003, PENTA, "PCB 111"),
    "PCB 156": (0.00003, HEXA, "PCB 111"),
    "PCB 157": (0.00003, HEXA, "PCB 111"),
    "PCB 167": (0.00003, HEXA, "PCB 111"),
    "PCB 189": (0.00003, HEPTA, "PCB 170"),
}
IONS = {name: row[3:] for name, row in DIOXINS.items()} | {name: row[1] for name, row in PCBS.items()}
IONS |= {"1,2,3,4-TCDD": IONS["2,3,7,8-TCDD"], "Total TCDD": IONS["2,3,7,8-TCDD"]}
IONS |= {"PCB 60": TETRA, "PCB 70": TETRA, "PCB 111": PENTA, "PCB 127": PENTA, "PCB 159": HEXA, "PCB 170": HEPTA}


def heavy(name):
    return "HpCD" in name or "OCD" in name


def scheme(iso):
    """The reference of every native, extraction standard and sampling standard."""
    natives = {name: C + (row[2] or name) for name, row in DIOXINS.items()}
    extraction = {
        label: C + ("1,2,3,4-TCDD" if "TCD" in label or "PeCD" in label else "1,2,3,7,8,9-HxCDD")
        for label in natives.values()
    }
    sampling = {
        C + "1,2,3,7,8-PeCDF": C + ("1,2,3,7,8-PeCDD" if iso else "2,3,4,7,8-PeCDF"),
        C + "1,2,3,7,8,9-HxCDF": C + "2,3,4,6,7,8-HxCDF",
        C + "1,2,3,4,7,8,9-HpCDF": C + ("1,2,3,4,6,7,8-HpCDD" if iso else "1,2,3,4,6,7,8-HpCDF"),
    }
    if iso:
        natives |= {name: C + name for name in PCBS}
        extraction |= {C + name: C + row[2] for name, row in PCBS.items()}
        sampling |= {C + "PCB 60": C + "PCB 77", C + "PCB 127": C + "PCB 118", C + "PCB 159": C + "PCB 156"}
    return natives, extraction, sampling


def write(folder, name, header, rows):
    with open(Path(folder) / name, "w", newline="", encoding="utf8") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def work(folder, iso, samples, columns):
    draw = random.Random(folder).uniform
    natives, extraction, sampling = scheme(iso)
    labels = list(dict.fromkeys([*extraction, *sampling, *extraction.values()]))
    sensitivity = {name: draw(8000, 12000) for name in [*natives, *labels, "Total TCDD"]}
    injections, amounts, peaks, amount, signals = [], [], [], {}, {}

    def inject(injection, compound, size, noise=None):
        low, high, ratio = IONS[compound.removeprefix(C)]
        shift = 12.0403 if compound.startswith(C) else 0
        for mz, share in ((low, ratio / (1 + ratio)), (high, 1 / (1 + ratio))):
            area = round(size * sensitivity[compound] * share * draw(0.97, 1.03))
            height = round(area / draw(5, 6))
            own_noise = round(noise * draw(0.8, 1.2)) if noise else ""
            peaks.append([injection, compound, f"{mz + shift:.4f}", area, height, own_noise])
            signals.setdefault((injection, compound), []).append((area, height, own_noise))

    def area(injection, compound):
        return sum(ion[0] for ion in signals[injection, compound])

    def height(injection, compound):
        return sum(ion[1] for ion in signals[injection, compound])

    levels = [f"CS{level}" for level in range(1, 6)]
    for level, dioxin, pcb in zip(levels, (0.5, 2, 10, 30, 100), (0.1, 1, 10, 50, 200)):
        injections.append([level, "calibration", level, "", *[""] * len(columns)])
        for compound in [*natives, *labels]:
            base = 10 if compound in labels else pcb if "PCB" in compound else dioxin
            amount[level, compound] = base * (2 if heavy(compound) else 1)
            amounts.append([level, compound, amount[level, compound], "pg/µl"])
            inject(level, compound, amount[level, compound])

    spike = {label: 3600 if "PCB" in label else (25 if iso else 400) * (2 if heavy(label) else 1) for label in labels}
    amounts += [["spikes", label, mass, "pg"] if iso else ["spikes", label, mass / 1000, "ng"] for label, mass in spike.items()]

    def factors(compound, reference, ion=None, size=area):
        def own(level):
            return size(level, compound) if ion is None else signals[level, compound][ion][0]

        return [own(s) * amount[s, reference] / (size(s, reference) * amount[s, compound]) for s in levels]

    def factor(compound, reference, ion=None, size=area):
        return statistics.mean(factors(compound, reference, ion, size))

    expected = {"calibrations": {}, "results": {}, "limits": {}, "recoveries": {}, "teq": {}}
    for native, label in natives.items():
        values = factors(native, label)
        line = linregress(
            [amount[s, native] / amount[s, label] for s in levels], [area(s, native) / area(s, label) for s in levels]
        )
        expected["calibrations"][native] = {
            "factor": statistics.mean(values),
            "rsd": 100 * statistics.stdev(values) / statistics.mean(values),
            "slopeRsd": 100 * line.stderr / line.slope,
        }

    for sample, (conditions, absent) in samples.items():

        def run(compound):
            return f"{sample} {'PCB' if 'PCB' in compound else 'PCDD-F'}"

        for injection in dict.fromkeys(map(run, natives)):
            injections.append([injection, "sample", "spikes", sample, *conditions])
        for label in labels:
            inject(run(label), label, spike[label] * 0.1 * (1 if label in extraction.values() else draw(0.7, 0.9)), 60)
        for native, label in natives.items():
            inject(run(native), native, 0 if native in absent else spike[label] * 0.08 * draw(0.2, 2), 60)
        inject(run("TCDD"), "Total TCDD", spike[C + "2,3,7,8-TCDD"] * 0.08 * draw(4, 6), 60)

        if iso:
            per_picogram = 1000 / conditions[0]
        else:
            volume, celsius, kilopascal, moisture, oxygen = conditions
            dry_standard = volume * 273.15 / (273.15 + celsius) * kilopascal / 101.3 * (100 - moisture) / 100
            per_picogram = 0.001 / dry_standard * (21 - 11) / (21 - oxygen)

        values, limits = {}, {}
        for native, label in [*natives.items(), ("Total TCDD", C + "2,3,7,8-TCDD")]:
            at = run(native)
            if native in absent:
                # The amount at which the less favourable ion would stand three times above its noise.
                limits[native] = per_picogram * max(
                    3 * signals[at, native][ion][2] * spike[label] / (height(at, label) * factor(native, label, ion))
                    for ion in (0, 1)
                )
            else:
                calibrated = "2,3,7,8-TCDD" if native == "Total TCDD" else native
                # ISO 16000-14 measures by height up to a signal-to-noise ratio of 20.
                size = height if iso and min(ion[1] / ion[2] for ion in signals[at, native]) <= 20 else area
                mass = spike[label] * size(at, native) / (factor(calibrated, label, size=size) * size(at, label))
                values[native] = mass * per_picogram
        expected["results"][sample], expected["limits"][sample] = values, limits
        expected["recoveries"][sample] = {
            label: 100 * spike[base] * area(run(label), label) / (factor(label, base) * spike[label] * area(run(label), base))
            for label, base in (extraction | sampling).items()
        }

        who = {name: row[1] for name, row in DIOXINS.items()}
        sets = {"i-tef pcdd-f": {name: row[0] for name, row in DIOXINS.items()}, "who-2005 pcdd-f": who}
        if iso:
            sets["who-2005 dl-pcb"] = {name: row[0] for name, row in PCBS.items()}
            sets["who-2005 total"] = who | sets["who-2005 dl-pcb"]
        expected["teq"][sample] = {
            key: [sum(tef * values.get(name, part * limits.get(name, 0)) for name, tef in tefs.items()) for part in (0, 0.5, 1)]
            for key, tefs in sets.items()
        }

    Path(folder).mkdir(exist_ok=True)
    write(folder, "injections.csv", ["injection", "type", "solution", "sample", *columns], injections)
    write(folder, "amounts.csv", ["solution", "compound", "amount", "unit"], amounts)
    write(folder, "peaks.csv", ["injection", "compound", "mz", "area", "height", "noise"], peaks)
    Path(f"{folder}.json").write_text(json.dumps(expected, indent=2) + "\n")


work(
    "iso-16000-14",
    True,
    {"A": ([182.4], ["2,3,7,8-TCDD", "PCB 169"]), "B": ([355], ["1,2,3,7,8,9-HxCDF"])},
    ["volume (m3)"],
)
work(
    "en-1948-3",
    False,
    {"A": ([8.42, 24, 99.1, 12.5, 9.3], ["2,3,7,8-TCDD"]), "B": ([6.1, 18.5, 101.9, 0, 13.8], [])},
    ["volume (m3)", "temperature (°C)", "pressure (kPa)", "moisture (%)", "oxygen (%)"],
)
