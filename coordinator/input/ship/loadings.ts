import type * as z from 'zod';
import { RAD_PER_DEG } from '../../../shared/conventions.js';
import { floatShip, type FloatingEquilibrium } from '../../../shared/ship/equilibrium.js';
import { HydrostaticModel } from '../../../shared/ship/hydrostatic-model.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import { hydrostatics } from '../../../shared/ship/hydrostatics.js';
import { levelAt } from '../../../shared/ship/position.js';
import { liquidBlocks } from '../../../shared/ship/liquids.js';
import type { MassBlock } from '../../../shared/ship/mass.js';
import type { Compartment, Loading, FilledTank, HullForm } from '../../../shared/ship/ship.js';
import { fitWeightCurve } from '../../../shared/ship/weight-curve.js';
import type { Inputs } from '../files.js';
import { fail, suggest, type Place } from '../place.js';
import type { loadingSchema } from './ship-schema.js';
import { readWeights } from './weights.js';

type Spec = z.output<typeof loadingSchema>;

function fitQuickForm(
  { draught, kg, kxx, kyy }: Spec,
  place: Place,
  hullForm: HullForm,
  tanks: FilledTank[],
): MassBlock[] {
  if (draught === undefined || kg === undefined)
    return fail(place, 'needs either weights, or draught and kg. Add them.');
  const { halfBreadthM, bottomM, topM } = hullExtent(hullForm.hull);
  if (draught >= topM) fail(place.at('draught'), `the ship sinks: her deck is at ${topM} m. Give a smaller draught.`);
  if (draught <= bottomM)
    fail(place.at('draught'), `the hull begins at z = ${bottomM} m and would be dry. Give a larger draught.`);
  if (kg < bottomM) fail(place.at('kg'), 'lies under the keel. Measure it up from the baseline.');
  if (kxx !== undefined && (kxx < 0.05 * halfBreadthM || kxx > 10 * halfBreadthM)) {
    fail(
      place.at('kxx'),
      `${kxx} does not suit a breadth of ${2 * halfBreadthM} m. Give the radius in metres, near 0.35 of the breadth.`,
    );
  }
  const contents = new HydrostaticModel(hullForm, { weights: [], tanks, flooded: [] }).contentsAt(levelAt(draught));
  const liquids = contents.flatMap((liquid) => liquidBlocks(liquid, hullForm.lengthM / 2));
  const fit = (kyyM?: number): MassBlock[] | null =>
    fitWeightCurve(hullForm, { draughtM: draught, kgM: kg, kxxM: kxx, kyyM }, liquids);
  const weights = kyy !== undefined && kyy < 0.05 * hullForm.lengthM ? null : fit(kyy);
  if (weights) return weights;
  return fit()
    ? fail(
        place.at('kyy'),
        `no weight curve inside the hull has this radius. Give it in metres, near ${hullForm.lengthM / 4}.`,
      )
    : fail(
        place.at('fills'),
        'with these fills no weights can float the ship level at this draught. Raise the draught, or fill less.',
      );
}

export function readLoading(
  inputs: Inputs,
  name: string,
  spec: Spec,
  place: Place,
  hullForm: HullForm,
  compartments: Compartment[],
): Loading {
  const tanks = Object.entries(spec.fills).flatMap(([tank, { fraction, density = hullForm.waterDensityTM3 }]) => {
    const known = compartments.map((compartment) => compartment.name);
    const { boxes, permeability } =
      compartments[known.indexOf(tank)] ??
      fail(place.at('fills', tank), `there is no compartment "${tank}". ${suggest(tank, known)}`);
    return fraction > 0 ? [{ name: tank, boxes, permeability, fraction, densityTM3: density }] : [];
  });
  const quickKey = (['draught', 'kg', 'kxx', 'kyy'] as const).find((key) => spec[key] !== undefined);
  if (spec.weights && quickKey)
    fail(place.at(quickKey), 'follows from the weights, and cannot be given with them. Remove one or the other.');
  const weights = spec.weights
    ? readWeights(inputs, spec.weights, place.at('weights'), hullForm, compartments)
    : fitQuickForm(spec, place, hullForm, tanks);
  return { name, weights, tanks, flooded: [] };
}

export interface FloatedLoading extends Loading {
  afloat: FloatingEquilibrium;
}

/** An intact ship must float. With `needsGm`, as in a linear analysis, she must also be stable upright. */
export function floatIntact(
  inputs: Inputs,
  hullForm: HullForm,
  loading: Loading,
  place: Place,
  needsGm: boolean,
): FloatedLoading {
  const afloat = floatShip(new HydrostaticModel(hullForm, loading));
  const { displacementT, uprightGmM } = afloat;
  const mostT = hydrostatics(hullForm, levelAt(hullExtent(hullForm.hull).topM)).displacementT;
  if (uprightGmM === null) {
    const weighs = `she weighs ${displacementT.toFixed(0)} t and the whole hull displaces ${mostT.toFixed(0)} t`;
    const remedy =
      displacementT < mostT
        ? 'She founders by an end: move weight towards midships.'
        : 'Lower the weights, and check their unit.';
    return fail(place, `the intact ship sinks: ${weighs}. ${remedy}`);
  }
  const gm = `GM is ${uprightGmM.toFixed(3)} m upright`;
  if (afloat.status !== 'afloat') {
    return fail(
      place,
      `the intact ship ${afloat.status}; ${gm}. Lower her centre of gravity, or bring it to the centreline.`,
    );
  }
  if (uprightGmM <= 0 && needsGm)
    fail(place, `${gm}, and a linear analysis needs a positive GM. Lower the centre of gravity or the free surfaces.`);
  const [heelDeg, trimDeg] = [afloat.position.heelRad, afloat.position.trimRad].map(
    (rad) => Math.abs(rad) / RAD_PER_DEG,
  );
  if (uprightGmM <= 0) inputs.warnings.push(`${place.label}: ${gm}; the ship lolls to ${heelDeg.toFixed(1)}°.`);
  else if (heelDeg > 2 || trimDeg > 2) {
    inputs.warnings.push(
      `${place.label}: the intact ship heels ${heelDeg.toFixed(1)}° and trims ${trimDeg.toFixed(1)}°. Check the weights.`,
    );
  }
  if (displacementT < 0.01 * mostT)
    inputs.warnings.push(
      `${place.label}: the ship weighs under 1% of what her hull can float. Check the unit of mass.`,
    );
  return { ...loading, afloat };
}
