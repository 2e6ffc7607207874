/** The public functions that hand out or take frames. The build gives each the doc comment of the plain one. */
import * as chromatography from "../chromatography";
import * as loaders from "../loaders";
import type { TableRow } from "../loaders/tables/load-table";
import { withOrigin } from "../origin";
import * as presentation from "../presentation";
import * as quantification from "../quantification";
import * as simulation from "../simulation";
import * as standards from "../standards";
import * as statistics from "../statistics";
import * as validation from "../validation";
import * as read from "./readers";
import { plot, statistic } from "./with-columns";
import { addFrame, framed, takingEstimates, takingRatios, takingResults, takingRows, type Framed } from "./with-frames";

export const loadTable = <Row extends object = TableRow>(
  source: loaders.TableSource,
  options?: loaders.ReadOptions,
): Row[] & Framed => addFrame(loaders.loadTable<Row>(source, options));
export const loadBatch = framed(withOrigin(loaders.loadBatch));
export const loadExport = framed(loaders.loadExport);
export const loadHistory = framed(presentation.loadHistory);
export const loadRun = framed(loaders.loadRun);
export const loadStudy = framed(loaders.loadStudy);
export const loadTargets = framed(loaders.loadTargets);
export const compareWithVendor = framed(loaders.compareWithVendor);
export const loadResults = framed(takingEstimates(loaders.loadResults));
export const loadEvaluation = framed(presentation.loadEvaluation);
export const loadValidationStudy = framed(presentation.loadValidationStudy);
export const evaluate = framed(withOrigin(standards.evaluate));
export const integrateRun = framed(standards.integrateRun);
export const sccpCalibration = framed(standards.sccpCalibration);
export const validationStudy = framed(validation.validationStudy);
export const detectPeaks = framed(chromatography.detectPeaks);
export const extractTrace = framed(chromatography.extractTrace);
export const totalIonTrace = framed(chromatography.totalIonTrace);
export const simulateIndoorAir = framed(simulation.simulateIndoorAir);
export const simulatePahWater = framed(simulation.simulatePahWater);
export const simulateSccpWater = framed(simulation.simulateSccpWater);
export const simulateStackGas = framed(simulation.simulateStackGas);
export const simulateTrace = framed(simulation.simulateTrace);
export const simulateTriazines = framed(simulation.simulateTriazines);
export const simulateValidationStudy = framed(simulation.simulateValidationStudy);
export const compareLimits = framed(statistics.compareLimits);

export const teq = framed(takingResults(quantification.teq));
export const teqShares = framed(takingResults(quantification.teqShares));
export const resultsTable = takingResults(presentation.resultsTable);
export const plotCongenerProfile = takingResults(presentation.plotCongenerProfile);
export const plotHomologueProfile = takingResults(presentation.plotHomologueProfile);
export const plotTeqSchemes = takingResults(presentation.plotTeqSchemes);
export const plotTeqShares = takingResults(presentation.plotTeqShares);
export const fitSccpRegression = takingRatios(standards.fitSccpRegression);
export const groupValues = takingRows(statistics.groupValues);

export const mean = statistic(statistics.mean, read.valuesPresent);
export const median = statistic(statistics.median, read.valuesPresent);
export const standardDeviation = statistic(statistics.standardDeviation, read.valuesPresent);
export const relativeStandardDeviation = statistic(statistics.relativeStandardDeviation, read.valuesPresent);
export const blankLimits = statistic(statistics.blankLimits, read.values);
export const controlChart = statistic(statistics.controlChart, read.values);
export const robustMean = statistic(statistics.robustMean, read.values);
export const trueness = statistic(statistics.trueness, read.values);
export const fitCalibration = statistic(statistics.fitCalibration, read.points);
export const compareModels = statistic(statistics.compareModels, read.points);
export const standardAddition = statistic(statistics.standardAddition, read.points);
export const lackOfFitTest = statistic(statistics.lackOfFitTest, read.points);
export const mandelTest = statistic(statistics.mandelTest, read.points);
export const varianceHomogeneityTest = statistic(statistics.varianceHomogeneityTest, read.points);
export const precision = statistic(statistics.precision, read.groups);
export const intermediatePrecision = statistic(statistics.intermediatePrecision, read.groups);
export const parallelPrecision = statistic(statistics.parallelPrecision, read.groups);
export const oneWayAnova = statistic(statistics.oneWayAnova, read.groups);
export const cochranTest = statistic(statistics.cochranTest, read.groups);
export const mandelStatistics = statistic(statistics.mandelStatistics, read.groups);
export const grubbsTest = statistic(statistics.grubbsTest, read.valuesOrGroups);
export const doubleGrubbsTest = statistic(statistics.doubleGrubbsTest, read.valuesOrGroups);
export const precisionTable = statistic(statistics.precisionTable, read.levels);

export const plotBars = plot(presentation.plotBars, read.bars);
export const plotXY = plot(presentation.plotXY, read.xy);
export const plotControlChart = plot(presentation.plotControlChart, read.values);
export const plotPrecision = plot(presentation.plotPrecision, read.groups);
export const plotMandel = plot(presentation.plotMandel, read.levels);
