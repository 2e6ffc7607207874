/** Small exports in each vendor's layout, with made-up figures. */
import { lines, workbook } from "./files";

const tabs = (...rows: string[]) => lines(...rows).replaceAll("|", "\t");

export const MASSHUNTER_ACROSS = lines(
  "Sample,,,,,,,Pyrene Method,,,,Pyrene Results,,,,Qualifier (101.0) Results,,Pyrene-d10 (ISTD) Method,Pyrene-d10 (ISTD) Results,Qualifier (106.0) Results,Chrysene Results,Pyrene-d10 (ISTD) Results,Qualifier (106.0) Results",
  ",,Name,Data File,Type,Level,Acq. Date-Time,Exp. Conc.,Units,MZ,RT,RT,Resp.,Final Conc.,MI,Area,Ratio,ISTD Conc.,Resp.,Area,Resp.,Resp.,Area",
  ",,Level 1,01.D,Cal,1,3/13/2026 9:00 AM,10,ng/ml,202.1,20.0,20.11,1000,10.2,False,200,20,50,5000,900,700,5000,900",
  "!,!,Well,02.D,Sample,,3/13/2026 1:00 PM,,ng/ml,202.1,20.0,20.12,400,4.1,True,,,50,4000,800,,4000,800",
);

export const MASSHUNTER_DOWN = lines(
  "Compound Method;;Qualifier 1 Method;ISTD Method;01.D;;Qualifier 1 Results;ISTD Results;02.D;;Qualifier 1 Results;ISTD Results",
  "Name;Transition;Transition;Name;RT;Area;Area;Area;RT;Area;Area;Area",
  "PCB 28;256,0 -> 186,0;258,0 -> 186,0;13C-PCB 28;9,754;1000;950;5000;9,75;400;;4000",
);

export const MASSHUNTER_FLAT = lines(
  "Sample,,Compound Method,Compound Results,",
  "Data File,Type,Name,RT,Area",
  "01.D,Cal,Pyrene,20.1,1000",
  "02.D,Blank,Pyrene,,",
);

export const TARGETLYNX_TEXT = tabs(
  "Quantify Compound Summary Report",
  "",
  "Compound 1:  PCB-28",
  "",
  "|#|Name|Type|Std. Conc|RT|Area|IS Area|Primary Flags|pg/uL|Trace|1° Area|1° Trace",
  "1|1|run01|Standard|10.000|5.63|1000.500|5000.000|bb|10.0|256|950.000|258",
  "2|2|run02|Analyte||5.64|400.000|4000.000|MM-||256||258",
  "",
  "Compound 2:  13C-PCB-28",
  "",
  "|#|Name|Type|Std. Conc|RT|Area|IS Area|Primary Flags|pg/uL|Trace|1° Area|1° Trace",
  "1|1|run01|Standard|50.000|5.62|5000.000||MM|50.0|268||",
  "2|2|run02|Analyte|50.000|5.63|4000.000||bb|40.0|268||",
);

const xmlCompound = (id, name, amount, reference, area) =>
  `<COMPOUND id="${id}" name="${name}" stdconc="${amount}"><PEAK area="${area}" pkflags="bb" analconc="NaN"/><METHOD rref="${reference}.0000"/></COMPOUND>`;
const xmlSample = (name, type, amount, area) =>
  `<SAMPLE name="${name}" type="${type}">${xmlCompound(1, "PCB#28", amount, 2, area)}${xmlCompound(2, "C13-PCB#28", 50, 3, 500)}${xmlCompound(3, "C13-PCB#81", 50, 3, 600)}</SAMPLE>`;
export const TARGETLYNX_XML = `<?xml version="1.0"?>\n<QUANDATASET>${xmlSample("std", "Standard", 10, 100)}${xmlSample("a &amp; b", "Analyte", 0, 40)}</QUANDATASET>`;

const shimadzuFile = (name, type, result) => [
  "[Header]",
  `Data File Name|C:\\GCMSsolution\\Data\\${name}.qgd`,
  "",
  "[Sample Information]",
  `Sample Type|${type}`,
  "Level|2",
  "",
  "[MS Quantitative Results]",
  "# of IDs|2",
  "ID#|Name|Type|ISTD Group#|Mass|Ret.Time|Area|Conc.|Mode|Ref.Ion1 m/z|Ref.Ion1 Area|Ref.Ion2 m/z|Ref.Ion2 Area",
  `1|Pyrene|Target|1|202,00|${result}`,
  "2|Pyrene-d10|ISTD|1|212,00|20,050|5000|1,00000|Auto|0|0|0|0",
  "",
];
export const SHIMADZU = tabs(
  ...shimadzuFile("std", "1:Standard", "20,110|1000|0,20000|Manual|101,00|200|0|0"),
  ...shimadzuFile("well", "0:Unknown", "No peak is found in Window/Band range.|||||||"),
);

const xcaliburSheet = (name, rows) => [
  [],
  ["Component Name", "", "Curve Index"],
  [name],
  [],
  ["Filename", "Sample Type", "Exp Amt", "Calc Amt", "Units", "Level", "Area", "ISTD Area", "Integ Code"],
  ...rows,
  [],
  ["Created By:"],
  ["User Name", "", "Full Name"],
];
export const XCALIBUR = workbook(
  {
    Pyrene: xcaliburSheet("Pyrene", [
      ["std", "Std Bracket Sample", 10, 10.1, "ng/ml", "L1", 1000, 5000, "MM"],
      ["well", "Unknown Sample", "NA", "NF", "ng/ml", "NA", "NF", 4000, "NF"],
    ]),
    Pyrene_d10: xcaliburSheet("Pyrene-d10", [
      ["std", "Std Bracket Sample", "NA", "NA", "", "L1", 5000, "NA", "BB"],
      ["well", "Unknown Sample", "NA", "NA", "", "NA", 4000, "NA", "BB"],
    ]),
  },
  { bookType: "biff8" },
);

export const SKYLINE = lines(
  "Molecule,Replicate,IsotopeLabelType,SampleType,AnalyteConcentration,PrecursorMz,ProductMz,Quantitative,Area",
  "PCB 28,std,light,Standard,10,258,186,False,950",
  "PCB 28,std,light,Standard,10,256,186,True,1000",
  "PCB 28,std,heavy,Standard,10,268,198,True,#N/A",
);

export const SKYLINE_PIVOTED = lines(
  "Molecule Name,Product Mz,S 1 Retention Time,S 1 Area,S2 Retention Time,S2 Area",
  "Pyrene,202.1,20.11,1000,20.12,400",
);
