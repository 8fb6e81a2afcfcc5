import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { solveLinear } from '../../../shared/numeric/linear-solve.js';
import { SEA } from './holes.js';

/** A hole at one instant. Heads are the two surfaces' heights over its lower edge. */
export interface Link {
  room: number;
  beyond: number;
  /** Its area times the discharge coefficient. */
  areaM2: number;
  spanM: number;
  headM: number;
  headBeyondM: number;
  /** Into `room`. */
  flowM3S: number;
}

export interface Store {
  volumeM3: number;
  capacityM3: number;
  areaM2: number;
}

/** In ship breadths. Under the first head the flow turns from a square root to a line, so that it has a slope. */
const [LAMINAR, TOLERANCE, LONGEST_STEP] = [4e-5, 4e-7, 0.1];
/** The share of its area with which a full or empty room still stores, so that its head is always defined. */
const SLOT = 1e-9;
const [MOST_STEPS, MOST_HALVINGS] = [60, 4];
const ROOT_2G = Math.sqrt(2 * GRAVITY_M_S2);

/**
 * Bernoulli flow between rooms and the sea, integrated over each hole's height. Wide holes and full rooms would make
 * the time step vanish. So the flows are those at the levels that the rooms would reach `aheadS` later (an implicit
 * step), which conserves water, leaves a steady flow as it is, and never overfills a room.
 */
export class FlowNetwork {
  /** Into each room. */
  readonly inflowsM3S: Float64Array;
  /** Of each room's head, by then. */
  readonly risesM: Float64Array;
  private readonly excesses: Float64Array;
  private readonly slopes: Float64Array;
  private readonly steps: Float64Array;

  constructor(
    private readonly stores: Store[],
    private readonly links: Link[],
    private readonly aheadS: number,
    private readonly breadthM: number,
  ) {
    [this.inflowsM3S, this.risesM, this.excesses, this.steps] = [0, 1, 2, 3].map(() => new Float64Array(stores.length));
    this.slopes = new Float64Array(stores.length ** 2);
  }

  /** Fills in the flows at the present rises, with each room's excess of stored over received water and its slopes. */
  private balance(): number {
    const { stores, links, aheadS, risesM, inflowsM3S, excesses, slopes } = this;
    const size = stores.length;
    const laminarM = LAMINAR * this.breadthM;
    inflowsM3S.fill(0);
    slopes.fill(0);
    for (let n = 0; n < links.length; n++) {
      const link = links[n];
      const { room, beyond, spanM } = link;
      const head = link.headM + risesM[room];
      const other = link.headBeyondM + (beyond === SEA ? 0 : risesM[beyond]);
      const high = Math.max(head, other);
      link.flowM3S = 0;
      if (high <= 0) continue;
      // Under both surfaces the hole is an orifice, and between them a weir.
      const low = Math.max(0, Math.min(head, other));
      const drop = high - low;
      const root = Math.sqrt(drop + laminarM);
      const drowned = Math.min(low, spanM);
      const speedSlope = (drop / 2 + laminarM) / ((drop + laminarM) * root);
      let flow = (drowned * drop) / root;
      let byHigh = drowned * speedSlope;
      const byLow = low > 0 ? byHigh : 0;
      if (low < spanM) {
        const top = Math.max(0, high - spanM);
        const topRoot = Math.sqrt(top + laminarM);
        flow += (2 / 3) * ((drop - 2 * laminarM) * root - (top - 2 * laminarM) * topRoot);
        byHigh += drop / root - top / topRoot;
      }
      const scale = (link.areaM2 * ROOT_2G) / spanM;
      const byHead = aheadS * scale * (head < other ? byLow : byHigh);
      const byOther = aheadS * scale * (head < other ? byHigh : byLow);
      inflowsM3S[room] += link.flowM3S = head < other ? scale * flow : -scale * flow;
      slopes[room * (size + 1)] += byHead;
      if (beyond === SEA) continue;
      inflowsM3S[beyond] -= link.flowM3S;
      slopes[room * size + beyond] -= byOther;
      slopes[beyond * (size + 1)] += byOther;
      slopes[beyond * size + room] -= byHead;
    }
    let worstM = 0;
    for (let i = 0; i < size; i++) {
      const { volumeM3, capacityM3, areaM2 } = stores[i];
      // What a time step's error has put beyond full or empty is left there.
      const heldM3 = Math.min(capacityM3, Math.max(0, volumeM3));
      const freeM3 = heldM3 + areaM2 * risesM[i];
      const storedM3 = Math.min(capacityM3, Math.max(0, freeM3));
      excesses[i] = storedM3 + SLOT * (freeM3 - storedM3) - heldM3 - aheadS * inflowsM3S[i];
      slopes[i * (size + 1)] += storedM3 === freeM3 ? areaM2 : SLOT * areaM2;
      worstM += Math.abs(excesses[i]) / areaM2;
    }
    return worstM;
  }

  /** Balances each room in turn with the others held. It is slow, but a kink cannot stop it. */
  private relax(): number {
    const { risesM, excesses, breadthM } = this;
    for (let i = 0; i < risesM.length; i++) {
      let [low, high] = [-20 * breadthM, 20 * breadthM];
      for (let halving = 0; halving < 40; halving++) {
        risesM[i] = (low + high) / 2;
        this.balance();
        if (excesses[i] > 0) high = risesM[i];
        else low = risesM[i];
      }
    }
    return this.balance();
  }

  /** Newton's method from the last answer, with the step halved while it does not help. */
  solve(): void {
    const { risesM, steps, excesses, breadthM } = this;
    const longestM = LONGEST_STEP * breadthM;
    let errorM = this.balance();
    for (let step = 0; errorM > TOLERANCE * breadthM && step < MOST_STEPS; step++) {
      steps.set(excesses);
      solveLinear(this.slopes, steps, steps.length);
      const beforeM = errorM;
      for (let halving = 0, share = 1, taken = 0; halving <= MOST_HALVINGS; halving++, taken = share, share /= 2) {
        for (let i = 0; i < steps.length; i++) risesM[i] -= (share - taken) * clamp(steps[i], -longestM, longestM);
        errorM = this.balance();
        if (errorM <= (1 - share / 4) * beforeM) break;
      }
      // Now and then also when it creeps.
      if (!(errorM < beforeM) || step % 12 === 11) errorM = this.relax();
    }
  }
}
