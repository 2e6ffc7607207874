"""Writes the simulated fixtures of this folder with other programs: netCDF4, and ProteoWizard's msconvert.

With TRACEBOOK_REFERENCE_DATA set it also sums the public raw files as netCDF4 and ElementTree read them.
Run it in this folder: python3 make-fixtures.py
"""
import base64, json, os, re, subprocess, xml.etree.ElementTree as ElementTree
import netCDF4, numpy as np

os.chdir("fixtures")
SCANS = 12
TIME = 60 + 0.5 * np.arange(SCANS)
MASSES = [128.05, 202.1, 252.1]
intensity = lambda scan, ion: 100 * (ion + 1) + 37 * ((scan * (ion + 2)) % 7)

# ANDI-MS with scaled short masses as record variables, in the three classic layouts.
for name, layout in [("cdf1", "NETCDF3_CLASSIC"), ("cdf2", "NETCDF3_64BIT_OFFSET"), ("cdf5", "NETCDF3_64BIT_DATA")]:
    with netCDF4.Dataset(f"ms-{name}.cdf", "w", format=layout) as file:
        file.experiment_date_time_stamp = "20260302140500+0100"
        file.createDimension("scan_number", SCANS)
        file.createDimension("point_number", None)
        def put(key, kind, dimension, values, **attributes):
            variable = file.createVariable(key, kind, (dimension,))
            variable.set_auto_maskandscale(False)
            variable.setncatts(attributes)
            variable[:] = values
        put("scan_acquisition_time", "f8", "scan_number", TIME)
        put("scan_index", "i4", "scan_number", 3 * np.arange(SCANS))
        put("point_count", "i4", "scan_number", [3] * SCANS)
        put("mass_values", "i2", "point_number", [round(20 * mz) for mz in MASSES] * SCANS, scale_factor=0.05)
        stored = [2 * (intensity(scan, ion) - 10) for scan in range(SCANS) for ion in range(3)]
        put("intensity_values", "i4", "point_number", stored, scale_factor=0.5, add_offset=10.0)

# ANDI chromatography in minutes: a lone record variable, and two fused peaks on one baseline.
with netCDF4.Dataset("detector.cdf", "w", format="NETCDF3_CLASSIC") as file:
    file.retention_unit, file.detector_name = "Minutes", "ECD"
    for key, length in [("point_number", None), ("peak_number", 2), ("_8_byte_string", 8)]:
        file.createDimension(key, length)
    file.createVariable("ordinate_values", "i2", ("point_number",))[:] = [10, 11, 52, 33, 64, 15, 16]
    for key, value in [("actual_sampling_interval", 0.01), ("actual_delay_time", 1)]:
        file.createVariable(key, "f8")[...] = value
    for key, values in dict(peak_retention_time=[1.02, 1.04], peak_start_time=[1.01, 1.03], peak_end_time=[1.03, 1.05],
                            baseline_start_time=[1.01] * 2, baseline_stop_time=[1.05] * 2, baseline_start_value=[11] * 2,
                            baseline_stop_value=[15] * 2, peak_height=[40, -9999]).items():
        file.createVariable(key, "f8", ("peak_number",))[:] = values
    names = np.array([list(name.ljust(8, "\0")) for name in ["PCB 28", "PCB 31"]], "S1")
    file.createVariable("peak_name", "S1", ("peak_number", "_8_byte_string"))[:] = names

with netCDF4.Dataset("totals.cdf", "w", format="NETCDF3_CLASSIC") as file:
    file.createDimension("scan_number", 3)
    for key, values in dict(scan_acquisition_time=[1, 2, 3], total_intensity=[5, 9, 6]).items():
        file.createVariable(key, "f8", ("scan_number",))[:] = values

with netCDF4.Dataset("weather.nc", "w", format="NETCDF3_CLASSIC") as file:
    file.createDimension("day", 2)
    file.createVariable("rain", "f4", ("day",))[:] = [1, 2]

term = lambda accession, name, more="": f'<cvParam cvRef="MS" accession="MS:{accession}" name="{name}" {more}/>'
def array(values, kind):
    text = base64.b64encode(np.array(values, "<f8").tobytes()).decode()
    terms = term(1000523, "64-bit float") + term(1000576, "no compression") + kind
    return f'<binaryDataArray encodedLength="{len(text)}">{terms}<binary>{text}</binary></binaryDataArray>'
spectra = "".join(
    f'<spectrum index="{scan}" id="scan={scan + 1}" defaultArrayLength="9">'
    + term(1000511, "ms level", 'value="1"') + '<scanList count="1"><scan>'
    + term(1000016, "scan start time", f'value="{TIME[scan] / 60}" unitCvRef="UO" unitAccession="UO:0000031" unitName="minute"')
    + '</scan></scanList><binaryDataArrayList count="2">'
    + array(MASSES + [300 + 7 * scan + extra * extra / 5 + extra for extra in range(6)], term(1000514, "m/z array"))
    + array([intensity(scan, ion) for ion in range(9)], term(1000515, "intensity array"))
    + "</binaryDataArrayList></spectrum>\n"
    for scan in range(SCANS))
with open("plain.mzML", "w") as file:
    file.write('<?xml version="1.0" encoding="utf-8"?>\n<mzML xmlns="http://psi.hupo.org/ms/mzml" version="1.1.0" id="simulated">'
               f'<run id="simulated"><spectrumList count="{SCANS}">\n{spectra}</spectrumList></run></mzML>\n')
for name, flags in [("zlib-32", ["--32", "--zlib"]), ("numpress-pic", ["--numpressLinear", "--numpressPic"]),
                    ("numpress-slof-zlib", ["--numpressLinear", "--numpressSlof", "--zlib"])]:
    subprocess.run(["msconvert", "plain.mzML", "--noindex", "--outfile", f"{name}.mzML", *flags], check=True, capture_output=True)
    text = re.sub(r'location="[^"]*"', 'location="."', open(f"{name}.mzML").read())
    open(f"{name}.mzML", "w").write(re.sub(r"\n +", "\n", text))

# For each public file: the sums of the intensities, of intensity × time and of intensity × nominal mass.
folder = os.environ.get("TRACEBOOK_REFERENCE_DATA")
if folder:
    sums = {}
    for name in sorted(os.listdir(f"{folder}/raw")):
        if name.endswith(".cdf"):
            file = netCDF4.Dataset(f"{folder}/raw/{name}")
            get = lambda key: np.array(file[key][...], "f8")
            if "mass_values" in file.variables:
                counts = get("point_count").astype(int)
                points = np.concatenate([start + np.arange(count) for start, count in zip(get("scan_index").astype(int), counts)])
                time, mz, signal = np.repeat(get("scan_acquisition_time"), counts), get("mass_values")[points], get("intensity_values")[points]
            else:
                signal, mz = get("ordinate_values"), 0
                time = get("raw_data_retention") if "raw_data_retention" in file.variables else (
                    get("actual_delay_time") + get("actual_sampling_interval") * np.arange(len(signal)))
        else:
            columns = []
            for chromatogram in ElementTree.parse(f"{folder}/raw/{name}").findall(".//{*}chromatogram"):
                arrays = [np.frombuffer(base64.b64decode(one.find("{*}binary").text),
                                        "<f8" if one.find("{*}cvParam[@name='64-bit float']") is not None else "<f4").astype("f8")
                          for one in chromatogram.findall(".//{*}binaryDataArray")]
                product = chromatogram.find("{*}product//{*}cvParam")
                columns.append([arrays[0], np.full(len(arrays[0]), 0 if product is None else float(product.get("value"))), arrays[1]])
            time, mz, signal = np.hstack(columns)
        sums[name] = dict(intensity=signal.sum(), byTime=(signal * time).sum(), byMass=(signal * np.floor(mz + 0.5)).sum())
    json.dump(sums, open("public-sums.json", "w"), indent=2)
