/** How far apart points of the hull can be, and the least length that the tables must resolve near the surface. */
export interface GridExtent {
  spanM: number;
  draughtM: number;
  scaleM: number;
}

/**
 * Where the wave term is tabulated: horizontal distances R, sums of depths −(z + ζ), and differences |z − ζ|. Nodes
 * crowd towards the singular point as log(1 + length / scale), and those of R also follow the waves.
 */
export interface WaveGrid {
  radiiM: Float64Array;
  sumsM: Float64Array;
  differencesM: Float64Array;
  scaleM: number;
  radiusNodesPerLog: number;
  radiusNodesPerM: number;
  sumNodesPerLog: number;
  differenceNodesPerM: number;
}

/**
 * A table has a node for each radius and, within it, each height. A node is four complex numbers: the value, its
 * derivative by R over R, zero, and its derivative by the height.
 */
export const NODE_VALUES = 8;
export const [VALUE, RADIAL, VERTICAL] = [0, 2, 6];

// Cubic interpolation on these is good to about 3e-5.
const NODES_PER_LOG = 10;
const NODES_PER_RADIAN = 5;
const DIFFERENCE_STEPS = 16;

const MOST_RADII = 16384;
/** The first radius in place of 0, where the formulas are singular, as a share of the scale. */
const AXIS_SHARE = 0.01;

const sumSteps = ({ draughtM, scaleM }: GridExtent): number =>
  Math.ceil(NODES_PER_LOG * Math.log1p((2 * draughtM) / scaleM));

/** Of both tables together, at the highest frequency that they can hold. */
export const mostTableValues = (extent: GridExtent): number =>
  NODE_VALUES * MOST_RADII * (sumSteps(extent) + DIFFERENCE_STEPS + 2);

export function waveGrid(extent: GridExtent, waveNumberRadM: number): WaveGrid {
  const { spanM, draughtM, scaleM } = extent;
  const radiusNodesPerM = NODES_PER_RADIAN * waveNumberRadM;
  const positionOf = (radiusM: number): number =>
    NODES_PER_LOG * Math.log1p(radiusM / scaleM) + radiusNodesPerM * radiusM;
  const radii = Math.ceil(positionOf(spanM)) + 3;
  if (radii > MOST_RADII) {
    const lengthM = (2 * Math.PI) / waveNumberRadM;
    throw new Error(`waves ${lengthM.toPrecision(2)} m long are too short for a panel solution of this hull`);
  }
  const radiiM = new Float64Array(radii);
  for (let node = 1, radiusM = 0; node < radii; node++) {
    for (let step = 0; step < 5; step++)
      radiusM += (node - positionOf(radiusM)) / (NODES_PER_LOG / (scaleM + radiusM) + radiusNodesPerM);
    radiiM[node] = radiusM;
  }
  radiiM[0] = Math.min(AXIS_SHARE * scaleM, radiiM[1] / 10);

  const sumNodesPerLog = sumSteps(extent) / Math.log1p((2 * draughtM) / scaleM);
  const differenceNodesPerM = DIFFERENCE_STEPS / draughtM;
  return {
    radiiM,
    sumsM: Float64Array.from({ length: sumSteps(extent) + 1 }, (_, n) => scaleM * Math.expm1(n / sumNodesPerLog)),
    differencesM: Float64Array.from({ length: DIFFERENCE_STEPS + 1 }, (_, n) => n / differenceNodesPerM),
    scaleM,
    radiusNodesPerLog: NODES_PER_LOG,
    radiusNodesPerM,
    sumNodesPerLog,
    differenceNodesPerM,
  };
}
