# US EPA Method 1613, Revision B (October 1994), for all 17 congeners.
# Ions: Table 8. Ion ratios: Table 9. References and relative retention: Table 2. Labelled recoveries: Table 7.
# Table 6 gives the limits of VER and OPR in ng/ml. Here they are in percent of its test concentration:
# check-deviation (VER) as the deviation from it, spiked-recovery (OPR) as the share that is found.
formatVersion: 1
name: US EPA Method 1613B (1994), dioxins and furans by isotope dilution HRGC/HRMS
id: epa-1613b
standard: EPA 1613B
extends: general
otherCompounds: warn

# The mean response factor while factor-rsd is met, and otherwise a line (10.5.4, 10.6.3).
settings: { model: auto }

limits:
  calibration-levels: { min: 5, clause: "10.5.3", severity: fail }
  factor-rsd: { max: 20, exclusive: true, clause: "10.5.4; 10.6.3" }
  check-deviation: { clause: "15.3.5" }
  spiked-recovery: { clause: "15.5.3" }
  recovery: { clause: "9.3.3", severity: fail }
  # Any blank above the minimum level fails, whatever the samples hold.
  blank: { max: 0, clause: "9.5.2" }
  signal-to-noise: { min: 2.5, clause: "16.2" }
  ion-ratio-window: { clause: "16.3" }
  relative-retention: { clause: "16.4" }
  calibrated-range: { clause: "17.5", severity: fail }

statements:
  - The minimum level is taken to be the lowest calibration level.
  - >-
    Not checked: that VER opens each shift of 12 hours, mass resolution, GC resolution and retention windows, S/N of standards, co-maximising ions, interfering
    ethers, initial precision and recovery, and the confirmation of 2,3,7,8-TCDF on a second column.

compounds:
  2,3,7,8-TCDD:
    reference: 13C12-2,3,7,8-TCDD
    ions: [319.8965, 321.8936]
    limits:
      ion-ratio-window: { min: 0.65, max: 0.89 }
      relative-retention: { min: 0.999, max: 1.002 }
      check-deviation: { min: -22, max: 29 }
      spiked-recovery: { min: 67, max: 158 }
  2,3,7,8-TCDF:
    reference: 13C12-2,3,7,8-TCDF
    ions: [303.9016, 305.8987]
    limits:
      ion-ratio-window: { min: 0.65, max: 0.89 }
      relative-retention: { min: 0.999, max: 1.003 }
      check-deviation: { min: -16, max: 20 }
      spiked-recovery: { min: 75, max: 158 }
  1,2,3,7,8-PeCDD:
    reference: 13C12-1,2,3,7,8-PeCDD
    ions: [355.8546, 357.8516]
    limits:
      ion-ratio-window: { min: 1.32, max: 1.78 }
      relative-retention: { min: 0.999, max: 1.002 }
      check-deviation: { min: -22, max: 30 }
      spiked-recovery: { min: 70, max: 142 }
  1,2,3,7,8-PeCDF:
    reference: 13C12-1,2,3,7,8-PeCDF
    ions: [339.8597, 341.8567]
    limits:
      ion-ratio-window: { min: 1.32, max: 1.78 }
      relative-retention: { min: 0.999, max: 1.002 }
      check-deviation: { min: -18, max: 20 }
      spiked-recovery: { min: 80, max: 134 }
  2,3,4,7,8-PeCDF:
    reference: 13C12-2,3,4,7,8-PeCDF
    ions: [339.8597, 341.8567]
    limits:
      ion-ratio-window: { min: 1.32, max: 1.78 }
      relative-retention: { min: 0.999, max: 1.002 }
      check-deviation: { min: -18, max: 22 }
      spiked-recovery: { min: 68, max: 160 }
  1,2,3,4,7,8-HxCDD:
    reference: 13C12-1,2,3,4,7,8-HxCDD
    ions: [389.8157, 391.8127]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -22, max: 28 }
      spiked-recovery: { min: 70, max: 164 }
  1,2,3,6,7,8-HxCDD:
    reference: 13C12-1,2,3,6,7,8-HxCDD
    ions: [389.8157, 391.8127]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.998, max: 1.004 }
      check-deviation: { min: -22, max: 28 }
      spiked-recovery: { min: 76, max: 134 }
  1,2,3,7,8,9-HxCDD:
    reference: ["13C12-1,2,3,4,7,8-HxCDD", "13C12-1,2,3,6,7,8-HxCDD"] # 17.1.2
    retentionReference: 13C12-1,2,3,6,7,8-HxCDD
    ions: [389.8157, 391.8127]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 1, max: 1.019 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -18, max: 22 }
      spiked-recovery: { min: 64, max: 162 }
  1,2,3,4,7,8-HxCDF:
    reference: 13C12-1,2,3,4,7,8-HxCDF
    ions: [373.8208, 375.8178]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -10, max: 12 }
      spiked-recovery: { min: 72, max: 134 }
  1,2,3,6,7,8-HxCDF:
    reference: 13C12-1,2,3,6,7,8-HxCDF
    ions: [373.8208, 375.8178]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.997, max: 1.005 }
      check-deviation: { min: -12, max: 14 }
      spiked-recovery: { min: 84, max: 130 }
  1,2,3,7,8,9-HxCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDF
    ions: [373.8208, 375.8178]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -10, max: 12 }
      spiked-recovery: { min: 78, max: 130 }
  2,3,4,6,7,8-HxCDF:
    reference: 13C12-2,3,4,6,7,8-HxCDF
    ions: [373.8208, 375.8178]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -12, max: 14 }
      spiked-recovery: { min: 70, max: 156 }
  1,2,3,4,6,7,8-HpCDD:
    reference: 13C12-1,2,3,4,6,7,8-HpCDD
    ions: [423.7766, 425.7737]
    limits:
      ion-ratio-window: { min: 0.88, max: 1.2 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -14, max: 16 }
      spiked-recovery: { min: 70, max: 140 }
  1,2,3,4,6,7,8-HpCDF:
    reference: 13C12-1,2,3,4,6,7,8-HpCDF
    ions: [407.7818, 409.7789]
    limits:
      ion-ratio-window: { min: 0.88, max: 1.2 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -10, max: 10 }
      spiked-recovery: { min: 82, max: 122 }
  1,2,3,4,7,8,9-HpCDF:
    reference: 13C12-1,2,3,4,7,8,9-HpCDF
    ions: [407.7818, 409.7789]
    limits:
      ion-ratio-window: { min: 0.88, max: 1.2 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -14, max: 16 }
      spiked-recovery: { min: 78, max: 138 }
  OCDD:
    reference: 13C12-OCDD
    ions: [457.7377, 459.7348]
    limits:
      ion-ratio-window: { min: 0.76, max: 1.02 }
      relative-retention: { min: 0.999, max: 1.001 }
      check-deviation: { min: -21, max: 26 }
      spiked-recovery: { min: 78, max: 144 }
  OCDF:
    reference: 13C12-OCDD
    ions: [441.7428, 443.7399]
    limits:
      ion-ratio-window: { min: 0.76, max: 1.02 }
      relative-retention: { min: 0.999, max: 1.008 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -37, max: 59 }
      spiked-recovery: { min: 63, max: 170 }
  13C12-2,3,7,8-TCDD:
    reference: 13C12-1,2,3,4-TCDD
    ions: [331.9368, 333.9339]
    limits:
      ion-ratio-window: { min: 0.65, max: 0.89 }
      relative-retention: { min: 0.976, max: 1.043 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -18, max: 21 }
      spiked-recovery: { min: 20, max: 175 }
      recovery: { min: 25, max: 164 }
  13C12-2,3,7,8-TCDF:
    reference: 13C12-1,2,3,4-TCDD
    ions: [315.9419, 317.9389]
    limits:
      ion-ratio-window: { min: 0.65, max: 0.89 }
      relative-retention: { min: 0.923, max: 1.103 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -29, max: 40 }
      spiked-recovery: { min: 22, max: 152 }
      recovery: { min: 24, max: 169 }
  13C12-1,2,3,7,8-PeCDD:
    reference: 13C12-1,2,3,4-TCDD
    ions: [367.8949, 369.8919]
    limits:
      ion-ratio-window: { min: 1.32, max: 1.78 }
      relative-retention: { min: 1, max: 1.567 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -38, max: 60 }
      spiked-recovery: { min: 21, max: 227 }
      recovery: { min: 25, max: 181 }
  13C12-1,2,3,7,8-PeCDF:
    reference: 13C12-1,2,3,4-TCDD
    ions: [351.9000, 353.8970]
    limits:
      ion-ratio-window: { min: 1.32, max: 1.78 }
      relative-retention: { min: 1, max: 1.425 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -24, max: 30 }
      spiked-recovery: { min: 21, max: 192 }
      recovery: { min: 24, max: 185 }
  13C12-2,3,4,7,8-PeCDF:
    reference: 13C12-1,2,3,4-TCDD
    ions: [351.9000, 353.8970]
    limits:
      ion-ratio-window: { min: 1.32, max: 1.78 }
      relative-retention: { min: 1.011, max: 1.526 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -23, max: 30 }
      spiked-recovery: { min: 13, max: 328 }
      recovery: { min: 21, max: 178 }
  13C12-1,2,3,4,7,8-HxCDD:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [401.8559, 403.8529]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.977, max: 1 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -15, max: 17 }
      spiked-recovery: { min: 21, max: 193 }
      recovery: { min: 32, max: 141 }
  13C12-1,2,3,6,7,8-HxCDD:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [401.8559, 403.8529]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
      relative-retention: { min: 0.981, max: 1.003 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -15, max: 18 }
      spiked-recovery: { min: 25, max: 163 }
      recovery: { min: 28, max: 130 }
  13C12-1,2,3,4,7,8-HxCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [383.8639, 385.8610]
    limits:
      ion-ratio-window: { min: 0.43, max: 0.59 }
      relative-retention: { min: 0.944, max: 0.97 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -24, max: 31 }
      spiked-recovery: { min: 19, max: 202 }
      recovery: { min: 26, max: 152 }
  13C12-1,2,3,6,7,8-HxCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [383.8639, 385.8610]
    limits:
      ion-ratio-window: { min: 0.43, max: 0.59 }
      relative-retention: { min: 0.949, max: 0.975 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -30, max: 43 }
      spiked-recovery: { min: 21, max: 159 }
      recovery: { min: 26, max: 123 }
  13C12-1,2,3,7,8,9-HxCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [383.8639, 385.8610]
    limits:
      ion-ratio-window: { min: 0.43, max: 0.59 }
      relative-retention: { min: 0.977, max: 1.047 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -26, max: 35 }
      spiked-recovery: { min: 17, max: 205 }
      recovery: { min: 29, max: 147 }
  13C12-2,3,4,6,7,8-HxCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [383.8639, 385.8610]
    limits:
      ion-ratio-window: { min: 0.43, max: 0.59 }
      relative-retention: { min: 0.959, max: 1.021 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -27, max: 37 }
      spiked-recovery: { min: 22, max: 176 }
      recovery: { min: 28, max: 136 }
  13C12-1,2,3,4,6,7,8-HpCDD:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [435.8169, 437.8140]
    limits:
      ion-ratio-window: { min: 0.88, max: 1.2 }
      relative-retention: { min: 1.086, max: 1.11 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -28, max: 38 }
      spiked-recovery: { min: 26, max: 166 }
      recovery: { min: 23, max: 140 }
  13C12-1,2,3,4,6,7,8-HpCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [417.8253, 419.8220]
    limits:
      ion-ratio-window: { min: 0.37, max: 0.51 }
      relative-retention: { min: 1.043, max: 1.085 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -22, max: 29 }
      spiked-recovery: { min: 21, max: 158 }
      recovery: { min: 28, max: 143 }
  13C12-1,2,3,4,7,8,9-HpCDF:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [417.8253, 419.8220]
    limits:
      ion-ratio-window: { min: 0.37, max: 0.51 }
      relative-retention: { min: 1.057, max: 1.151 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -23, max: 29 }
      spiked-recovery: { min: 20, max: 186 }
      recovery: { min: 26, max: 138 }
  13C12-OCDD:
    reference: 13C12-1,2,3,7,8,9-HxCDD
    ions: [469.7779, 471.7750]
    limits:
      ion-ratio-window: { min: 0.76, max: 1.02 }
      relative-retention: { min: 1.032, max: 1.311 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -52, max: 107.5 }
      spiked-recovery: { min: 13, max: 198.5 }
      recovery: { min: 17, max: 157 }
  37Cl4-2,3,7,8-TCDD:
    reference: 13C12-1,2,3,4-TCDD
    ions: [327.8847]
    limits:
      relative-retention: { min: 0.989, max: 1.052 }
      factor-rsd: { max: 35 }
      check-deviation: { min: -21, max: 27 }
      spiked-recovery: { min: 31, max: 191 }
      recovery: { min: 35, max: 197 }
  13C12-1,2,3,4-TCDD:
    role: recovery
    ions: [331.9368, 333.9339]
    limits:
      ion-ratio-window: { min: 0.65, max: 0.89 }
  13C12-1,2,3,7,8,9-HxCDD:
    role: recovery
    ions: [401.8559, 403.8529]
    limits:
      ion-ratio-window: { min: 1.05, max: 1.43 }
