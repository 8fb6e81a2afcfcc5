/** One loading under attack: its breaches, each distinct set that they flood, and the sums over them. */
import { evenlySpaced, sortedUnique } from '../../../shared/numeric/arrays.js';
import type { Ref } from '../../../shared/protocol/task.js';
import type { FloatingEquilibrium } from '../../../shared/ship/equilibrium.js';
import { openToSea, type Arrangement } from '../../../shared/ship/flooding.js';
import { hullEndsM } from '../../../shared/ship/hull.js';
import { hoggingAndSagging, ruleLoad, rulesFor } from '../../../shared/ship/rule-loads.js';
import type { Zone } from '../../../shared/ship/zones.js';
import { kernels, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { DamageSweep } from './keys.js';
import type { FloatedLoading } from '../../input/ship/loadings.js';
import { arrangementAt } from '../../input/sweep/ship-sweep.js';
import { caseLabel } from '../../../shared/wording.js';
import { tankOutflowsM3 } from './oil-outflow.js';
import { survivalInputs, targetOf, type SurvivalInputs } from './target.js';

export type Portion = InputOf<'breaches'>['portion'];
type SetLoads = InputOf<'tally'>['sets'][number];
type WaveLoads = OutputOf<'damagedWaves'>;

/** Of the rule's wave load, for the short time that a damaged ship is at sea. */
const RULE_WAVE_FACTOR = 0.67;

/** Where strength is checked: evenly along the hull, and at the bulkheads, where shear has its peaks. */
function strengthGridM({ ship }: DamageSweep, zones: Zone[]): number[] {
  const [sternM, bowM] = hullEndsM(ship.hullForm.hull);
  return sortedUnique([
    ...evenlySpaced(sternM, bowM, 41),
    ...zones.flatMap(({ xM }) => xM).filter((xM) => xM > sternM && xM < bowM),
  ]);
}

/** Why there is no r; null if there is. */
export function whyNoStrength({ ship, sea, ruleShip }: DamageSweep): string | null {
  if (ship.strength.length === 0) return 'the ship has no cross-section or ultimate capacities under structure';
  return sea || rulesFor(ruleShip).length > 0
    ? null
    : 'no rule gives wave loads at this length; give damage_index.wave_loads a sea';
}

function ruleWaveLoads({ ruleShip }: DamageSweep, gridM: number[]): WaveLoads {
  const column = (key: 'vbmHogKNm' | 'vbmSagKNm' | 'vsfPosKN' | 'vsfNegKN'): number[] =>
    gridM.map(
      (xM) =>
        RULE_WAVE_FACTOR *
        (ruleLoad(rulesFor(ruleShip)[0], ruleShip, xM, ruleShip.draughtM)[key] ??
          ruleLoad('iacs-s11', ruleShip, xM, 0)[key]!),
    );
  return {
    hogKNm: column('vbmHogKNm'),
    sagKNm: column('vbmSagKNm'),
    shearUpKN: column('vsfPosKN'),
    shearDownKN: column('vsfNegKN'),
  };
}

export class FloodedSets {
  readonly case: { loading: string };
  readonly strength:
    (NonNullable<InputOf<'tally'>['strength']> & { sectionsRef: Ref<InputOf<'check'>['sections']> }) | null;
  readonly outflowsM3: InputOf<'tally'>['outflowsM3'];
  private readonly arrangement: Arrangement;
  private readonly target: Ref<InputOf<'breaches'>['target']>;
  private readonly fixed: SurvivalInputs;
  private readonly survivals = new Map<string, Job<OutputOf<'survival'>>>();
  private readonly loads = new Map<string, SetLoads>();

  constructor(
    private readonly run: Run,
    private readonly sweep: DamageSweep,
    readonly loading: FloatedLoading,
    zones: Zone[],
  ) {
    const { ship } = sweep;
    const gridM = strengthGridM(sweep, zones);
    this.case = { loading: loading.name };
    this.arrangement = arrangementAt(sweep, loading);
    this.target = run.artifact(targetOf(sweep, loading, zones));
    this.fixed = survivalInputs(run, sweep, loading, sweep.phases, gridM);
    const sections = ship.strength;
    this.strength = whyNoStrength(sweep)
      ? null
      : {
          sections,
          sectionsRef: run.artifact(sections),
          gridM,
          ruleWave: sweep.sea ? null : ruleWaveLoads(sweep, gridM),
        };
    this.outflowsM3 = tankOutflowsM3(ship, loading);
  }

  breachesJob(portion: Portion): Job<string[]> {
    return this.run.job(kernels.breaches, this.case, () => ({ target: this.target, portion }));
  }

  survivalJob(key: string): Job<OutputOf<'survival'>> {
    if (this.survivals.has(key)) return this.survivals.get(key)!;
    const breached = key === '' ? [] : key.split(',').map((index) => this.sweep.ship.compartments[Number(index)].name);
    const job = this.run.job(kernels.survival, { ...this.case, damage: nameOfSet(breached) }, () => ({
      ...this.fixed,
      breached,
    }));
    return this.survivals.set(key, job).get(key)!;
  }

  /** Null where the rule's wave loads serve, or the ship is lost. */
  wavesJob(key: string): Job<WaveLoads> | null {
    const { run, sweep } = this;
    const survival = this.strength && sweep.sea ? run.result(this.survivalJob(key)) : undefined;
    if (survival?.equilibrium.status !== 'afloat') return null;
    return run.job(kernels.damagedWaves, this.survivalJob(key).case, () => ({
      ship: { hullForm: this.fixed.hullForm, bilgeKeels: sweep.ship.bilgeKeels, rollDamping: sweep.ship.rollDamping },
      loadingCondition: openToSea(this.loading, this.arrangement.compartments, survival.flooded),
      afloat: survival.equilibrium as FloatingEquilibrium,
      ...(sweep.panel && {
        panel: {
          ...sweep.panel,
          own: run.artifact(sweep.ship.mesh),
          sizeM: sweep.panel.sizeM ?? sweep.ship.hullForm.lengthM / 30,
        },
      }),
      sea: sweep.sea!,
      factors: hoggingAndSagging(sweep.ruleShip),
      gridM: this.fixed.gridM,
    }));
  }

  /** Throws, as `need` does, if one of the set's tasks has failed. */
  loadsOf(key: string): SetLoads {
    if (this.loads.has(key)) return this.loads.get(key)!;
    const [{ s, stills }, waves] = [this.run.need(this.survivalJob(key)), this.wavesJob(key)];
    return this.loads
      .set(key, { key, s, stills: this.strength ? stills : [], wave: waves && this.run.need(waves) })
      .get(key)!;
  }

  tallyJob(portion: Portion): Job<OutputOf<'tally'>> {
    const { run, strength, outflowsM3 } = this;
    return run.job(kernels.tally, this.case, () => ({
      target: this.target,
      portion,
      outflowsM3,
      sets: run.need(this.breachesJob(portion)).map((key) => this.loadsOf(key)),
      strength: strength && { sections: strength.sectionsRef, gridM: strength.gridM, ruleWave: strength.ruleWave },
    }));
  }
}

export const nameOfSet = (names: string[]): string => names.toSorted().join('+') || 'intact';

/** Finds the sets that these portions flood, and floats those that are new. */
export async function floatSets(run: Run, attacks: FloodedSets[], portions: Portion[], done: Set<Job>): Promise<void> {
  const listings = attacks.map((attack) => portions.map((portion) => attack.breachesJob(portion)));
  await run.stage('breaches', attacks.length * portions.length, listings.flat());
  const fresh = attacks.flatMap((attack, n) => {
    const keys = new Set(listings[n].flatMap((job) => run.result(job) ?? []));
    return [...keys]
      .filter((key) => !done.has(attack.survivalJob(key)))
      .map((key) => ({ attack, key, job: attack.survivalJob(key) }));
  });
  for (const { job } of fresh) done.add(job);
  await run.stage(
    'flooded sets',
    fresh.length,
    fresh.map(({ job }) => job),
  );
  for (const { job } of fresh.filter(({ job }) => run.result(job)?.complete === false))
    run.warn(
      'So many doors go under that not every order of their giving way was tried, and s may be too high. Merge the small rooms.',
      caseLabel(job.case),
    );
  const waves = fresh.flatMap(({ attack, key }) => attack.wavesJob(key) ?? []);
  if (waves.length > 0) await run.stage('damaged wave loads', waves.length, waves);
}
