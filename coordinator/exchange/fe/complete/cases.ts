/** The complete load cases of a run: still water, and each of its design waves or frozen waves. */
import { GRAVITY_M_S2 } from '../../../../shared/conventions.js';
import { onceEach } from '../../../../shared/memo.js';
import { largest } from '../../../../shared/numeric/arrays.js';
import { LastValue } from '../../../../shared/recent.js';
import { boundsOfAll, lengthOf, type Vector } from '../../../../shared/ship/vectors.js';
import type { Row } from '../../../../shared/table/table.js';
import { caseLabel } from '../../../../shared/wording.js';
import { loadCaseLabel, type LoadCase, type PanelModel } from '../../../store/panel-model.js';
import type { StaticCondition, StaticModel } from '../../../store/static-model.js';
import type { FeCase, ListedCase } from '../load-case.js';
import { aimOf, waveColumns } from '../wave-cases.js';
import { CompleteWave } from './complete-wave.js';
import { staticLoads } from './static-case.js';
import { waveMapOf } from './wave-map.js';
import { WholeShip, type Balanced } from './whole-ship.js';

const NO_WAVE = { side: null, basis: null, wave_height_m: null, wave_length_m: null, crest: null };

const isOf = ({ loading, damage }: StaticCondition, row: { loading?: unknown; damage?: unknown }): boolean =>
  row.loading === loading && row.damage === damage;

/** The largest acceleration that balancing has added at an end of the hull, in g. */
function balancing(ship: WholeShip, { added }: Balanced): Row {
  const { low, high } = boundsOfAll(ship.surfaces[0].panels);
  return {
    balancing_g: largest([low, high].map((cornerM: Vector) => lengthOf(ship.feltAt(added, cornerM)))) / GRAVITY_M_S2,
  };
}

function staticCase(ship: WholeShip, found: Balanced): FeCase {
  const loads = ship.girder.cutsM.map((xM) => ship.sectionLoads(found.aft, xM));
  const columns = {
    wave_scale: null,
    reached_percent: null,
    still_water: null,
    still_water_manual: null,
    ...balancing(ship, found),
  };
  return { ...found, loads, aim: null, columns };
}

/** The two peaks of a design wave. A vertical load has the hogging and sagging of its row in `long_term`. */
function sidesOf(wave: LoadCase, levels: Row[]): { side: string; value: number; basis: string; manual?: number }[] {
  const level = levels.find(
    ({ froude, response, x_m, probability, basis }) =>
      basis &&
      froude === wave.froude &&
      response === wave.response &&
      x_m === wave.xM &&
      probability === wave.probability,
  );
  if (level)
    return ['hogging', 'sagging'].map((side) => ({
      side,
      value: Number(level[side]),
      basis: String(level.basis),
      manual: Number(level.still_water),
    }));
  const names = wave.response === 'vbm' ? ['hogging', 'sagging'] : ['positive', 'negative'];
  return names.map((side, n) => ({ side, value: (1 - 2 * n) * wave.value, basis: 'linear' }));
}

/** `levels` are rows of `long_term`, and `equilibria` those of `equilibrium`. */
export function completeCases(
  model: StaticModel,
  panels: PanelModel | undefined,
  levels: Row[],
  equilibria: Row[],
): ListedCase[] {
  const last = new LastValue<WholeShip>();
  const stillOf = onceEach((ship: WholeShip) => staticLoads(ship, null));
  return model.conditions.flatMap((condition) => {
    const ship = (): WholeShip => last.of([condition], () => new WholeShip(model, condition));
    const atRest = { ...waveColumns(condition), ...NO_WAVE };
    const still = {
      row: { ...atRest, kind: 'still-water' },
      label: 'still water',
      ship,
      make: () => staticCase(ship(), stillOf(ship())),
    };

    const floating = equilibria.filter((row) => isOf(condition, row) && row.status === 'afloat' && row.wave_height_m);
    const frozen = floating.map(({ heading_deg, wave_height_m, wave_length_m, crest }): ListedCase => {
      const [{ profile, smith, crests }, columns] = [
        model.waves!,
        { heading_deg, wave_height_m, wave_length_m, crest },
      ];
      const wave = {
        ...{
          profile,
          smith,
          headingDeg: Number(heading_deg),
          heightM: Number(wave_height_m),
          lengthM: Number(wave_length_m),
        },
        crestDeg: crests.find(({ text }) => text === crest)!.phaseDeg,
      };
      const label = caseLabel(columns).replace('λ', 'length').replace('°', '');
      return {
        row: { ...atRest, ...columns, kind: 'quasi-static' },
        label,
        ship,
        make: () => staticCase(ship(), staticLoads(ship(), wave)),
      };
    });

    const solved = panels?.conditions.find((one) => isOf(condition, one));
    const mapOf = onceEach((whole: WholeShip) => waveMapOf(whole, solved!));
    const own = levels.filter((row) => isOf(condition, row));
    const designed = (solved?.cases ?? []).flatMap((wave) =>
      sidesOf(wave, own).map(({ side, value, basis, manual }): ListedCase => ({
        row: { ...waveColumns(condition, wave), value, ...NO_WAVE, side, basis, kind: 'design-wave' },
        label: `${side} ${loadCaseLabel(wave)}`,
        ship,
        make() {
          const [whole, rest] = [ship(), stillOf(ship())];
          const found = new CompleteWave(whole, rest, wave, mapOf(whole)(wave)).meeting(value);
          const aim = aimOf(wave, value, (load) => whole.sectionLoads(rest.aft, wave.xM!)[load]);
          const columns = {
            wave_scale: found.scale,
            reached_percent: found.reached === null ? null : (100 * found.reached) / value,
            still_water: aim?.stillWater ?? null,
            still_water_manual: manual ?? null,
            ...balancing(whole, found),
          };
          return { ...found, aim, columns };
        },
      })),
    );
    return [still, ...frozen, ...designed];
  });
}
