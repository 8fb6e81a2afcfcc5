/** A design wave on top of still water, with no negative pressure and with pressure up to its crest. */
import { GRAVITY_M_S2 } from '../../../../shared/conventions.js';
import { clamp, sum } from '../../../../shared/numeric/arrays.js';
import { SECTION_LOADS } from '../../../../shared/responses.js';
import { clearanceM } from '../../../../shared/ship/flooding.js';
import type { Facet } from '../../../../shared/ship/polygon.js';
import { scaled } from '../../../../shared/ship/vectors.js';
import type { LoadCase } from '../../../store/panel-model.js';
import type { AppliedLoads } from '../load-case.js';
import { Wrench } from '../wrench.js';
import type { WavePressures } from './wave-map.js';
import { gravityAt, sumOfFields, type Balanced, type AccelerationField, type WholeShip } from './whole-ship.js';

/** A scale at which the loads are linear in the wave. */
const SMALL = 1e-4;
const TOLERANCE = 1e-5;
const MOST_STEPS = 8;
/** On the design wave's amplitude. Beyond these its local pressures would be another wave's. */
const [LEAST_SCALE, MOST_SCALE] = [0.8, 1.25];
/** For each section load: a bending moment goes with its shear force. */
const PLANES = ['axial', 'level', 'upright', 'torsion', 'upright', 'level'];

export interface ScaledWave extends Balanced {
  /** At each cut. */
  loads: number[][];
  /** On the design wave's amplitude. */
  scale: number;
  /** The dominant response's wave part by pressure and inertia, or null for one that is no load. */
  reached: number | null;
}

/**
 * The section loads are the run's linear ones, plus still water, plus what the whole pressure gives beyond its linear
 * part. So they keep what no pressure holds, such as viscous roll damping.
 */
export class CompleteWave {
  /** The linear part of pressure and inertia aft of each edge. */
  private readonly linear: Wrench[];
  /** Of each section load in the dominant response. */
  private readonly factors: number[];

  constructor(
    private readonly ship: WholeShip,
    private readonly still: Balanced,
    private readonly wave: LoadCase,
    private readonly pressures: WavePressures,
  ) {
    this.factors =
      ship.model.stresses.find(({ name }) => name === wave.response)?.factors ??
      SECTION_LOADS.map((name) => +(name === wave.response));
    const [up, down] = [SMALL, -SMALL].map((scale) => ship.aftOf(this.loadsAt(scale, still.added)));
    this.linear = up.map((aft, n) => new Wrench().add(aft, 0.5 / SMALL).add(down[n], -0.5 / SMALL));
  }

  /** Above the waterline the pressure is the waterline's, less the head up to the point (CSR part 1, chapter 4, section 5). */
  private seaKPa(facets: Facet[], waveKPa: number[], scale: number): number[] {
    const [{ waterDensityTM3, lengthM }, { position }] = [this.ship.model.hullForm, this.ship.condition];
    return facets.map(({ centreM }, n) =>
      Math.max(0, scale * waveKPa[n] - waterDensityTM3 * GRAVITY_M_S2 * clearanceM(centreM, position, lengthM)),
    );
  }

  private loadsAt(scale: number, added: AccelerationField): AppliedLoads {
    const { ship, wave, pressures } = this;
    const gravity = gravityAt(ship.condition.position);
    const steady = sumOfFields(gravity, added);
    const field = sumOfFields(steady, {
      linear: scaled(wave.field.linear, scale),
      angular: scaled(wave.field.angular, scale),
    });
    const liquidsKPa = ship.liquids.map((liquid, n) => {
      const [kPa, felt] = [pressures.liquidsKPa[n], ship.feltAt(field, liquid.centreM)];
      if (!kPa) return liquid.pressuresKPa(felt);
      if (ship.isLostBuoyancy(liquid)) return this.seaKPa(liquid.facets, kPa, scale);
      return liquid.pressuresKPa(ship.feltAt(steady, liquid.centreM), { kPa, scale, felt, down: gravity.linear });
    });
    return ship.loadsOf(field, this.seaKPa(ship.shell, pressures.shellKPa, scale), liquidsKPa);
  }

  private at(scale: number): ScaledWave {
    const { ship, wave, linear, still } = this;
    const found = ship.balance((added) => this.loadsAt(scale, added), new Wrench().add(linear.at(-1)!, -scale));
    const beyond = found.aft.map((aft, n) => new Wrench().add(aft).add(linear[n], -scale));
    const loads = ship.girder.cutsM.map((xM, cut) =>
      ship.sectionLoads(beyond, xM).map((load, n) => load + scale * wave.loads[cut][n]),
    );
    if (wave.xM === null) return { ...found, loads, scale, reached: null };
    const [total, atRest] = [beyond, still.aft].map((aft) => ship.sectionLoads(aft, wave.xM!));
    const reached = scale * wave.value + sum(this.factors.map((factor, n) => factor * (total[n] - atRest[n])));
    return { ...found, loads, scale, reached };
  }

  /**
   * The wave is scaled until its dominant load has the target. Where it cannot be, as when the deck goes under, it keeps
   * its height, and that load is made up along the hull like the rules' adjustment of the girder. A motion has no target.
   */
  meeting(target: number): ScaledWave {
    const [{ value, loads }, sign] = [this.wave, Math.sign(target)];
    const missOf = ({ reached }: ScaledWave): number => ((reached ?? target) - target) / value;
    const unscaled = this.at(sign);
    let [slope, found] = [1, unscaled];
    for (let step = 0; step < MOST_STEPS && Math.abs(missOf(found)) > TOLERANCE && slope > 0; step++) {
      const scale = sign * clamp(sign * (found.scale - missOf(found) / slope), LEAST_SCALE, MOST_SCALE);
      if (scale === found.scale) break;
      const tried = this.at(scale);
      [slope, found] = [(missOf(tried) - missOf(found)) / (scale - found.scale), tried];
    }
    if (Math.abs(missOf(found)) <= TOLERANCE) return found;
    const planes = PLANES.filter((_, n) => this.factors[n] !== 0);
    const shares = PLANES.map((plane) => (planes.includes(plane) ? -missOf(unscaled) : 0));
    return {
      ...unscaled,
      loads: unscaled.loads.map((atCut, cut) => atCut.map((load, n) => load + shares[n] * loads[cut][n])),
    };
  }
}
