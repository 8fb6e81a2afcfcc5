import type { Hull } from './hull.js';
import type { MassBlock } from './mass.js';

export type RollDampingModel = { kind: 'ikeda' } | { kind: 'critical'; fraction: number };

export interface BilgeKeels {
  xAftM: number;
  xFwdM: number;
  heightM: number;
}

/** Everything about a ship that is the same in all its loadings. Plain data, so that it can travel and be hashed. */
export interface Vessel {
  lengthM: number;
  waterDensityTM3: number;
  hull: Hull;
  loadAxisZM: number;
  torsionAxisZM: number;
}

export interface Loading {
  name: string;
  weights: MassBlock[];
}

export interface Ship {
  name: string;
  vessel: Vessel;
  rollDamping: RollDampingModel;
  bilgeKeels: BilgeKeels | null;
  loadings: Loading[];
}
