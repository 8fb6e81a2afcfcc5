import { RAD_PER_DEG } from '../../shared/conventions.js';
import { DOF, HEAVE, isRotation } from '../../shared/modes.js';
import { FIRST_LOAD, FIRST_MOTION, SECTION_LOADS } from '../../shared/responses.js';
import type { PartSums } from '../../shared/ship/part-sums.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { beamNodesM, listTimeResponses, type Extras } from '../../shared/time-responses.js';
import { smallRollDamping } from '../response/roll-mode.js';
import type { Assembled } from './assemble.js';
import { VOLUMES, type Dynamics } from './dynamics.js';
import { phasorRows } from './excitation.js';
import type { SimulationInput } from './input.js';
import type { LinearModel } from './linear-model.js';
import type { RowTable } from './row-tables.js';
import type { Start } from './start.js';
import { verticalModes, Whipping, type Beam } from './whipping.js';

const [VSF, VBM] = (['vsf', 'vbm'] as const).map((name) => SECTION_LOADS.indexOf(name));

/** What lies between two nodes is shared between them. */
function beamOf(xsM: number[], model: LinearModel, { fit }: Assembled): Beam {
  const lumped = (aftOf: (part: number) => number): Float64Array => {
    const totals = xsM.map((xM, i) => (i > 0 ? aftOf(model.parts.findIndex(({ cutM }) => cutM === xM)) : 0));
    return Float64Array.from(xsM, (_, i) => ((totals[i + 1] ?? totals[i]) - (totals[i - 1] ?? 0)) / 2);
  };
  return {
    xsM,
    massesT: lumped(
      (part) => model.parts[part].mass[DOF * HEAVE + HEAVE] + fit.parts[part].addedMass[DOF * HEAVE + HEAVE],
    ),
    springsKNM: lumped((part) => -model.parts[part].restoring[DOF * HEAVE + HEAVE]),
  };
}

/** Reads every response from a state, in the units of the tables. */
export class Responses {
  readonly extras: Extras;
  readonly values: Float64Array;
  /** Of each whipping mode. */
  readonly modesRadS: number[] = [];
  /** For each cut, and each node of the beam, the part aft of it; -1 outside the hull. */
  private readonly cutParts: number[];
  private readonly nodeParts: number[];
  private readonly nodesM: number[];
  private readonly linear: RowTable | undefined;
  private readonly whipping: Whipping | undefined;
  private readonly loads = new Float64Array(DOF);
  private lastS = -1;

  constructor(
    private readonly input: SimulationInput,
    private readonly start: Start,
    model: LinearModel,
    assembled: Assembled,
    private readonly dynamics: Dynamics,
  ) {
    const { cutsM, settings, damage, speedMS, roll } = input;
    const partOf = (xM: number): number => model.parts.slice(0, -1).findIndex(({ cutM }) => cutM === xM);
    this.nodesM = beamNodesM(input.hullForm.hull);
    [this.cutParts, this.nodeParts] = [cutsM.map(partOf), this.nodesM.map(partOf)];
    const holed = 'breach' in damage;
    this.extras = { floodwater: holed || start.rooms.length > 0, linear: !holed, elastic: !!settings.whipping };
    this.values = new Float64Array(listTimeResponses(cutsM, this.extras).length);
    const damping = smallRollDamping(roll.viscous, roll.resonance.naturalRadS);
    this.linear = holed
      ? undefined
      : assembled.tables.add(
          phasorRows(assembled.sea, assembled.components, cutsM.length, ({ omegaRadS, headingDeg }) => {
            const { loads } = model.response({ omegaRadS, headingDeg, speedMS }, damping);
            return this.cutParts.flatMap((part) => [0, 1].map((n) => (part < 0 ? 0 : loads[24 * part + 2 * VBM + n])));
          }),
        );
    if (!settings.whipping) return;
    const modes = verticalModes(
      beamOf(this.nodesM, model, assembled),
      settings.whipping.girder,
      settings.whipping.modes,
    );
    this.modesRadS = modes.map(({ naturalRadS }) => naturalRadS);
    this.whipping = new Whipping(this.nodesM, modes, settings.whipping.dampingRatio, cutsM);
  }

  /** Moments are taken about the load axes. */
  private loadsAt(forces: PartSums, part: number, xM: number): Float64Array {
    if (part < 0) return this.loads.fill(0);
    const { centreM, loadAxisZM, torsionAxisZM } = this.input.ship;
    const fromG = (zM: number): Vector => [xM - centreM[0], -centreM[1], zM - centreM[2]];
    return forces.loadsAt(part, fromG(loadAxisZM), fromG(torsionAxisZM), this.loads);
  }

  floodwaterT(state: Float64Array): number {
    const { rooms } = this.start;
    return rooms.reduce(
      (total, { pool, contentsM3 }, n) => total + pool.densityTM3 * (Math.max(0, state[VOLUMES + n]) - contentsM3),
      0,
    );
  }

  /** Times must rise. */
  read(timeS: number, state: Float64Array): Float64Array {
    const { values, cutParts, whipping } = this;
    const { cutsM } = this.input;
    const { sea } = this.dynamics.parts;
    const forces = this.dynamics.forcesOnParts(timeS, state);
    values[0] = sea.gauge(0, 0)[0];
    for (let n = 0; n < DOF; n++) values[FIRST_MOTION + n] = isRotation(n) ? state[n] / RAD_PER_DEG : state[n];
    cutsM.forEach((xM, c) => {
      const loads = this.loadsAt(forces, cutParts[c], xM);
      for (let n = 0; n < DOF; n++) values[FIRST_LOAD + n * cutsM.length + c] = loads[n];
    });
    let at = FIRST_LOAD + DOF * cutsM.length;
    if (this.extras.floodwater) values[at++] = this.floodwaterT(state);
    if (this.linear) {
      const moments = values.subarray(at);
      for (const { vbmKNm } of this.start.stillWater) values[at++] = vbmKNm;
      this.linear.addProducts(sea.phasors, 1, moments);
    }
    if (!whipping) return values;
    whipping.advance(
      timeS - this.lastS,
      Float64Array.from(this.nodesM, (xM, i) => this.loadsAt(forces, this.nodeParts[i], xM)[VBM]),
    );
    this.lastS = timeS;
    whipping.vsfKN.forEach((value, c) => (values[at++] = values[FIRST_LOAD + VSF * cutsM.length + c] + value));
    whipping.vbmKNm.forEach((value, c) => (values[at++] = values[FIRST_LOAD + VBM * cutsM.length + c] + value));
    return values;
  }
}
