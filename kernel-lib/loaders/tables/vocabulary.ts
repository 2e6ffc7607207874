/** The usual headers of the columns that several kinds of table have. */
import { synonyms } from "./header";

export const COMPOUND = synonyms(
  `compound, analyte, congener, compound name, analyte name, congener name, component, component name, parameter,
   parameter name, substance, chemical, chemical name, determinand, characteristic name, param text, constituent,
   pollutant, contaminant, compounds, analytes, congeners, isomer, target, analyt, substanz, verbindung, kongener,
   komponente, stoff, composé, congénère, paramètre, analito, compuesto, stof`,
);

export const SAMPLE = synonyms(
  `sample, sample id, sample name, sample no, sample nr, sample number, sample code, client sample id, client id,
   field sample id, sys sample code, samp id, lab sample id, lab id, lab no, laboratory id, samples, specimen, probe,
   probenname, probennummer, probennr, probe nr, probenbezeichnung, proben id, échantillon, muestra, campione, monster,
   monsternummer`,
);

export const INJECTION = synonyms(
  "injection, injection id, injection name, data file, file name, file, raw file, run, run id, injektion, messung",
);

export const UNIT = synonyms(
  "unit, units, result unit, result units, res unit, uom, unit of measure, conc unit, conc units, einheit, unité, unidad, eenheid",
);

export const SOLUTION = synonyms("solution, solution id, solution name, level, calibration level, mix, lösung");

/** A row or column that sums up others. */
export const SUMMARY =
  /^(?:(?:grand |sub ?)?totals?|sum|summe|gesamt|somme|mean|average|median|mittelwert|min(?:imum)?|max(?:imum)?|r?sd|std\.? ?dev\.?|standard deviation):?$/i;
