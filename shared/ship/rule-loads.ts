/** Rule wave loads: IACS UR S11, UR S11A, the Common Structural Rules (2019), and Lupașcu's (2018) proposal. */
import { interpolate } from '../numeric/arrays.js';
import type { RuleShip } from './rule-ship.js';

export interface RuleLoad {
  rule: string;
  xM: number;
  vbmHogKNm: number;
  vbmSagKNm: number;
  /** Null where the rule's sheet gives no value. */
  vsfPosKN: number | null;
  vsfNegKN: number | null;
  hbmKNm: number | null;
  /** About the baseline. */
  torsionKNm: number | null;
}

function waveCoefficient(lengthM: number): number {
  if (lengthM <= 300) return 10.75 - ((300 - lengthM) / 100) ** 1.5;
  return lengthM <= 350 ? 10.75 : 10.75 - ((lengthM - 350) / 150) ** 1.5;
}

const momentFactor = (along: number): number => interpolate([0, 0.4, 0.65, 1], [0, 1, 1, 0], along);
const shearFactor = (aft: number, fore: number, along: number): number =>
  interpolate([0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1], [0, aft, aft, 0.7, 0.7, fore, fore, 0], along);

type Values = Omit<RuleLoad, 'rule' | 'xM'>;
const VERTICAL_ONLY = { hbmKNm: null, torsionKNm: null };

function s11(ship: RuleShip, along: number, [hog, sag, shear] = [0.19, 0.11, 0.3]): Values {
  const { lengthM: L, breadthM: B } = ship;
  const Cb = Math.max(0.6, ship.blockCoefficient);
  const base = waveCoefficient(L) * L * B;
  const a = (190 * Cb) / (110 * (Cb + 0.7));
  return {
    vbmHogKNm: hog * momentFactor(along) * base * L * Cb,
    vbmSagKNm: -sag * momentFactor(along) * base * L * (Cb + 0.7),
    vsfPosKN: shearFactor(0.92 * a, 1, along) * shear * base * (Cb + 0.7),
    vsfNegKN: -shearFactor(0.92, a, along) * shear * base * (Cb + 0.7),
    ...VERTICAL_ONLY,
  };
}

/** The revision of UR S11 that Lupașcu (2018) proposes, equations 3.5.1 to 3.5.4. */
function lupascu(ship: RuleShip, along: number): Values {
  const speedFactor = Math.sqrt(Math.max(1, 0.5 + 6 * ship.froude - 11 * ship.froude ** 2));
  return s11(ship, along, [0.21 * speedFactor, 0.13 * speedFactor, 0.5 * speedFactor]);
}

/** The non-linear factors of UR S11A, by which hogging and sagging differ. */
function containerFactors(ship: RuleShip): { hogging: number; sagging: number } {
  const { blockCoefficient: Cb, waterplaneCoefficient: Cw } = ship;
  return {
    hogging: Math.min((0.3 * Cb * Math.sqrt(ship.draughtM)) / Cw, 1.1),
    sagging: Math.max((4.5 * (1 + 0.2 * ship.bowFlare)) / (Cw * Math.sqrt(Cb) * ship.lengthM ** 0.3), 1),
  };
}

function s11a(ship: RuleShip, along: number): Values {
  const { lengthM: L, waterplaneCoefficient: Cw } = ship;
  const base = (referenceM: number): number => {
    const root = Math.sqrt(L / (referenceM * Cw ** -1.3));
    const C = root <= 1 ? 1 - 1.5 * (1 - root) ** 2.2 : 1 - 0.45 * (root - 1) ** 1.7;
    return 0.85 * L * L * C * Cw * (ship.breadthM / L) ** 0.8;
  };
  const { hogging: fH, sagging: fS } = containerFactors(ship);
  const plateaus = [
    { from: 0.15, to: 0.3, positive: 5.2 * (0.3 + 0.7 * fH), negative: -5.2 * (0.3 + 0.7 * fS) },
    { from: 0.4, to: 0.55, positive: 4, negative: -4 },
    { from: 0.65, to: 0.85, positive: 5.7 * (0.25 + 0.75 * fS), negative: -5.7 * fH },
  ];
  const plateau = plateaus.find(({ from, to }) => along >= from - 1e-9 && along <= to + 1e-9);
  return {
    vbmHogKNm: 1.5 * L * base(315) * fH * interpolate([0, 0.1, 0.35, 0.55, 0.8, 1], [0, 0.15, 1, 1, 0.25, 0], along),
    vbmSagKNm: -1.5 * L * base(315) * fS * interpolate([0, 0.35, 0.6, 1], [0, 1, 1, 0], along),
    vsfPosKN: plateau ? plateau.positive * base(330) : null,
    vsfNegKN: plateau ? plateau.negative * base(330) : null,
    ...VERTICAL_ONLY,
  };
}

function csr(ship: RuleShip, along: number, loadingDraughtM: number): Values {
  const { lengthM: L, breadthM: B, blockCoefficient: Cb } = ship;
  const base = waveCoefficient(L) * Cb;
  const nonlinear = (0.58 * (Cb + 0.7)) / Cb;
  const hogKNm = 0.19 * momentFactor(along) * base * L * L * B;
  const twist = 0.4 * Math.abs(Math.sin(2 * Math.PI * along)) * Math.sqrt(L / loadingDraughtM) * ship.depthM;
  return {
    vbmHogKNm: hogKNm,
    vbmSagKNm: -nonlinear * hogKNm,
    vsfPosKN: 0.52 * shearFactor(0.92, nonlinear, along) * base * L * B,
    vsfNegKN: -0.52 * shearFactor(0.92 * nonlinear, 1, along) * base * L * B,
    hbmKNm: 0.9 * (0.31 + L / 2800) * momentFactor(along) * base * L * L * loadingDraughtM,
    torsionKNm: along > 0 && along < 1 ? base * B * B * (twist + 0.22 * Math.sin(Math.PI * along) ** 2 * L) : 0,
  };
}

const RULES = {
  'iacs-s11': (ship: RuleShip, along: number): Values => s11(ship, along),
  'iacs-s11a': s11a,
  'iacs-csr': csr,
  'lupascu-proposal': lupascu,
};
type RuleName = keyof typeof RULES;

/** The CSR (Pt 1, Ch 1, Sec 1) apply to oil tankers from this length, and to bulk carriers from 90 m. */
export const SHORTEST_CSR_TANKER_M = 150;

export const isTankerBelowCsr = ({ kind, lengthM }: RuleShip): boolean =>
  kind === 'tanker' && lengthM < SHORTEST_CSR_TANKER_M;

/** The rule that such a ship is classed to comes first. */
export function rulesFor(ship: RuleShip): RuleName[] {
  const rulesByKind = { container: ['iacs-s11a'], tanker: ['iacs-csr'], bulk: ['iacs-csr'], other: [] } as const;
  if (ship.lengthM < 90 || ship.lengthM > 500) return [];
  return [...(isTankerBelowCsr(ship) ? [] : rulesByKind[ship.kind]), 'iacs-s11', 'lupascu-proposal'];
}

export function ruleLoad(rule: RuleName, ship: RuleShip, xM: number, loadingDraughtM: number): RuleLoad {
  return { rule, xM, ...RULES[rule](ship, (xM - ship.aftEndM) / ship.lengthM, loadingDraughtM) };
}

/** What lies outside the scope of the ship's own rule. */
export function outsideRuleScope(ship: RuleShip): string[] {
  const { lengthM: L, breadthM: B, blockCoefficient: Cb } = ship;
  const ranges: [string, number, number, number][] =
    ship.kind === 'container'
      ? [
          ['L/B', L / B, 5, 9],
          ['B/T', B / ship.draughtM, 2, 6],
          ['Cb', Cb, 0.55, 0.9],
        ]
      : [
          ['L/B', L / B, 5, Infinity],
          ['B/D', B / ship.depthM, 0, 2.5],
          ['Cb', Cb, 0.6, Infinity],
        ];
  return ranges.flatMap(([name, value, low, high]) =>
    value < low || value > high ? [`${name} = ${value.toPrecision(3)}`] : [],
  );
}

/** Hogging and sagging over the linear value; their mean is 1. Lupașcu 3.4, or S11A's ratio for container ships. */
export function hoggingAndSagging(ship: RuleShip): { hogging: number; sagging: number } {
  const { hogging, sagging } = containerFactors(ship);
  const Cb = Math.max(0.6, ship.blockCoefficient);
  const ratio = ship.kind === 'container' ? sagging / hogging : (Cb + 0.7) / (1.73 * Cb);
  return { hogging: 2 / (1 + ratio), sagging: (2 * ratio) / (1 + ratio) };
}
