/** What the slam would add to a rigid ship that goes without it. No measurement says which is right at speed. */
import type { SimulationInput } from './input.js';
import type { Simulator } from './simulator.js';

/** The sagging moment amidships in the wave that sags her most, as a positive number. */
export interface SlamEffect {
  withoutKNm: number;
  withKNm: number;
}

export const triesSlam = ({ settings, speedMS }: SimulationInput): boolean =>
  settings.slamming === 'whipping' && speedMS > 0;

/** Periods before the worst instant from which she is run again. */
const LEAD = 3;

/** Watches a run, and then repeats its worst sagging with the slam. */
export class SlamTrial {
  private readonly recent: { timeS: number; state: Float64Array }[] = [];
  private worst = { saggingKNm: 0, timeS: 0, from: this.recent[0] };

  /** `saggingOf` reads it from all responses. */
  constructor(
    private readonly periodS: number,
    private readonly saggingOf: (values: Float64Array) => number,
  ) {}

  /** Once the waves have built up. */
  add(timeS: number, state: Float64Array, values: Float64Array): void {
    const { recent } = this;
    if (timeS >= (recent.at(-1)?.timeS ?? -Infinity) + this.periodS) recent.push({ timeS, state: state.slice() });
    if (recent.length > LEAD + 1) recent.shift();
    if (recent.length > 1 && this.saggingOf(values) > this.worst.saggingKNm)
      this.worst = { saggingKNm: this.saggingOf(values), timeS, from: recent[0] };
  }

  /** It ends the simulator's run. Null if she never sagged. */
  repeat(simulator: Simulator): SlamEffect | null {
    const [{ assembled, responses, stepS }, { saggingKNm, timeS, from }] = [simulator, this.worst];
    if (saggingKNm === 0) return null;
    [assembled.rampS, assembled.leadS, assembled.immersion!.slamsRigidShip] = [0, -from.timeS, true];
    const [stepper, state] = [simulator.stepper(from.state), from.state.slice()];
    let withKNm = 0;
    for (let offS = -this.periodS / 2; offS < this.periodS / 2; offS += stepS) {
      const sinceS = timeS - from.timeS + offS;
      withKNm = Math.max(withKNm, this.saggingOf(responses.read(sinceS, stepper.stateAt(sinceS, state))));
    }
    return { withoutKNm: saggingKNm, withKNm };
  }
}
