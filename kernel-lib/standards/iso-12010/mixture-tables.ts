/** The mixtures of ISO 12010:2012, Tables 1, 3 and A.1. */

/** Chloroalkanes of one chain length and one chlorine content, as they are sold. */
export interface SccpComponent {
  /** The chain length, 10 to 13. */
  carbons: number;
  /** Mass fraction of chlorine in percent. */
  chlorine: number;
  /** Mass or concentration, in any one unit for all components. The standard's mixtures are in ng/ml. */
  amount: number;
}

export interface SccpMixture {
  name: string;
  components: SccpComponent[];
  /** Where the composition comes from. */
  source?: string;
  /** The chlorine content in percent that the source prints. It can differ from `chlorineContent`. */
  statedChlorine?: number;
}

/** Chain length, chlorine content in percent, concentration in ng/ml. */
type Row = [carbons: number, chlorine: number, amount: number];

function mixture(name: string, table: string, statedChlorine: number, rows: Row[]): SccpMixture {
  const components = rows.map(([carbons, chlorine, amount]) => ({ carbons, chlorine, amount }));
  return { name, source: `ISO 12010, ${table}`, statedChlorine, components };
}

/** Six mixtures for calibration (`-s1`) and twelve for checking it (`-s2`), with the chlorine content as printed. */
// prettier-ignore
export const SCCP_MIXTURES: readonly SccpMixture[] = [
  mixture("Hordalub 17 -s1", "Table 1", 49, [
    [10, 44.82, 500], [10, 50.18, 500], [11, 45.5, 1200], [11, 50.21, 2600], [12, 45.32, 1000], [12, 50.18, 2400],
    [13, 50.23, 1800],
  ]),
  mixture("SCCP 51.5 -s1", "Table 1", 51.5, [
    [10, 50.18, 500], [10, 55, 500], [11, 50.21, 2500], [11, 55.2, 1000], [12, 50.18, 2500], [12, 55, 1500],
    [13, 44.9, 500], [13, 50.23, 1000],
  ]),
  mixture("Hordalub 80 -s1", "Table 1", 56, [
    [10, 50.18, 500], [10, 55, 500], [11, 50.21, 500], [11, 55.2, 2000], [11, 60.53, 1900], [12, 50.18, 500],
    [12, 55, 2500], [12, 65.08, 200], [13, 55.03, 1000], [13, 59.98, 400],
  ]),
  mixture("Cereclor 60 -s1", "Table 1", 59, [
    [10, 60.09, 1000], [10, 65.02, 500], [11, 50.21, 700], [11, 55.2, 1300], [11, 60.53, 1200], [12, 55, 2000],
    [12, 65.08, 1500], [13, 55.03, 400], [13, 59.98, 1300], [13, 65.18, 100],
  ]),
  mixture("Hordalub 500 -s1", "Table 1", 62, [
    [10, 60.09, 900], [10, 65.02, 300], [11, 55.2, 400], [11, 60.53, 2500], [11, 65.25, 2500], [12, 55, 1000],
    [12, 65.08, 1700], [13, 59.98, 700],
  ]),
  mixture("Cereclor 70 -s1", "Table 1", 66.7, [
    [10, 65.02, 2000], [11, 65.25, 3200], [12, 69.98, 3100], [13, 65.18, 1700],
  ]),
  mixture("SCCP 51.5 -s2", "Table 3", 51.45, [
    [10, 50.18, 50], [10, 55, 50], [11, 45.5, 200], [11, 55.2, 150], [12, 45.32, 150], [12, 50.18, 150],
    [12, 65.08, 100], [13, 44.9, 50], [13, 50.23, 100],
  ]),
  mixture("SCCP 55.5 -s2", "Table 3", 55.77, [
    [10, 55, 100], [11, 45.5, 200], [11, 60.53, 150], [12, 45.32, 100], [12, 50.18, 50], [12, 65.08, 200],
    [13, 50.23, 50], [13, 55.03, 100], [13, 59.98, 50],
  ]),
  mixture("SCCP 63 -s2", "Table 3", 63.22, [
    [10, 60.09, 50], [10, 65.02, 50], [11, 60.53, 200], [11, 65.25, 300], [12, 50.18, 50], [12, 65.08, 100],
    [12, 69.98, 50], [13, 59.98, 100], [13, 65.18, 100],
  ]),
  mixture("Hordalub 17 -s2", "Table 3", 49.07, [
    [10, 44.82, 50], [10, 50.18, 50], [11, 45.5, 100], [11, 50.21, 280], [12, 45.32, 100], [12, 50.18, 240],
    [13, 50.23, 180],
  ]),
  mixture("Hordalub 80 -s2", "Table 3", 55.91, [
    [10, 55, 100], [11, 50.21, 50], [11, 55.2, 250], [11, 60.53, 140], [12, 50.18, 50], [12, 55, 250],
    [12, 65.08, 20], [13, 55.03, 100], [13, 59.98, 40],
  ]),
  mixture("Hordalub 500 -s2", "Table 3", 61.87, [
    [10, 60.09, 90], [10, 65.02, 20], [11, 60.53, 350], [11, 65.25, 200], [12, 55, 100], [12, 65.08, 170],
    [13, 59.98, 70],
  ]),
  mixture("Cereclor 60 -s2", "Table 3", 59.07, [
    [10, 60.09, 150], [11, 55.2, 200], [11, 60.53, 120], [12, 55, 200], [12, 65.08, 150], [13, 59.98, 170],
  ]),
  mixture("Sediment -s2", "Table A.1", 61.82, [
    [10, 60.09, 30], [10, 65.02, 30], [11, 55.2, 30], [11, 60.53, 150], [11, 65.25, 140], [12, 50.18, 40],
    [12, 55, 160], [12, 65.08, 190], [12, 69.98, 50], [13, 55.03, 60], [13, 59.98, 60], [13, 65.18, 60],
  ]),
  mixture("Perch -s2", "Table A.1", 61.02, [
    [10, 60.09, 50], [10, 65.02, 110], [11, 55.2, 60], [11, 60.53, 100], [11, 65.25, 300], [12, 50.18, 80],
    [12, 55, 200], [12, 65.08, 90], [13, 59.98, 10],
  ]),
  mixture("Catfish -s2", "Table A.1", 61.13, [
    [10, 60.09, 100], [10, 65.02, 120], [11, 55.2, 100], [11, 60.53, 200], [11, 65.25, 120], [12, 50.18, 50],
    [12, 55, 100], [12, 65.08, 100], [12, 69.98, 50], [13, 55.03, 30], [13, 59.98, 30],
  ]),
  mixture("Zebra mussels -s2", "Table A.1", 57.99, [
    [10, 50.18, 50], [10, 55, 50], [10, 65.02, 30], [11, 45.5, 20], [11, 50.21, 30], [11, 55.2, 150],
    [11, 60.53, 210], [11, 65.25, 50], [12, 50.18, 120], [12, 55, 100], [12, 65.08, 80], [12, 69.98, 40],
    [13, 55.03, 40], [13, 59.98, 30],
  ]),
  mixture("C10/C11 mostly -s2", "Table A.1", 50.45, [
    [10, 44.82, 100], [10, 50.18, 200], [10, 55, 200], [11, 45.5, 100], [11, 50.21, 200], [11, 55.2, 100],
    [12, 45.32, 100],
  ]),
];
