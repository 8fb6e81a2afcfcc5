import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { HEAVE, PITCH, ROLL } from '../../../shared/modes.js';
import { clamp, evenlySpaced } from '../../../shared/numeric/arrays.js';
import type { Box } from '../../../shared/ship/compartment.js';
import { distanceM, minus, type Vector } from '../../../shared/ship/vectors.js';
import { FlowNetwork, type Link, type Store } from './flow-network.js';
import { SEA, type Hole } from './holes.js';
import type { Motion } from '../motion.js';
import type { PartSums } from '../../../shared/ship/part-sums.js';
import type { Pool } from './pool.js';
import type { RowTable, RowTables } from '../row-tables.js';
import type { SeaSurface } from '../forces/sea.js';

interface FloodingSetup {
  /** The rooms that water can reach, each with its permeability. */
  rooms: { pool: Pool; permeability: number }[];
  holes: Hole[];
  /** The floor of each ro-ro space along the breach, as the lower face of a box. */
  decks: Box[];
  centreM: Vector;
  densityTM3: number;
  dischargeCoefficient: number;
  /** The wave number by which the waves' pressure decays down to a hole. */
  decayRadM: number;
  breadthM: number;
  aheadS: number;
  /** What turns the sea's phasors into the rise of the water at a point, from her own presence. */
  disturbanceAt(pointM: Vector): Float64Array;
}

/** In breadths: a point orifice's height, the depth over which the deck's reaction sets in, and the waves' gauges' spacing. */
const [LEAST_SPAN, DECK_WETTING, GAUGE_SPACING] = [1e-3, 1e-2, 1 / 8];
/** The share of its mean area with which a room that is nearly empty or full stores water. */
const LEAST_AREA = 0.1;
const DECK_STRIPS = 8;

interface Gauge {
  pointM: Vector;
  elevationM: number;
  velocityMS: number;
}

/** The flow through a breach and on between rooms, and the forces that go with it, in ship axes. */
export class Flooding {
  private readonly gauges: Gauge[];
  private readonly disturbances: RowTable;
  private readonly risesM: Float64Array;
  private readonly patches: { hole: Hole; pointM: Vector; link: Link; gauge: Gauge | null }[];
  private readonly strips: { pointM: Vector; lengthM: number; areaM2: number; gauge: Gauge }[];
  private readonly stores: Store[];
  private readonly network: FlowNetwork;

  constructor(
    private readonly setup: FloodingSetup,
    private readonly sea: SeaSurface,
    tables: RowTables,
  ) {
    const fromG = (pointM: Vector): Vector => minus(pointM, setup.centreM);
    const byCell = new Map<string, Gauge>();
    const gaugeNear = (pointM: Vector): Gauge => {
      const key = [0, 1].map((axis) => Math.round(pointM[axis] / (GAUGE_SPACING * setup.breadthM))).join();
      return byCell.get(key) ?? byCell.set(key, { pointM, elevationM: 0, velocityMS: 0 }).get(key)!;
    };
    this.patches = setup.holes.map((hole) => {
      const [pointM, { room, beyond }] = [fromG(hole.centreM), hole];
      const areaM2 = setup.dischargeCoefficient * hole.areaM2;
      const link = { room, beyond, areaM2, spanM: 0, headM: 0, headBeyondM: 0, flowM3S: 0 };
      return { hole, pointM, link, gauge: beyond === SEA ? gaugeNear(pointM) : null };
    });
    const gauges = (this.gauges = [...byCell.values()]);
    this.disturbances = tables.add(gauges.map(({ pointM }) => setup.disturbanceAt(pointM)));
    this.risesM = new Float64Array(gauges.length);
    this.strips = setup.decks.flatMap(([[aftM, foreM], [fromM, toM], [zM]]) => {
      const stepM = (toM - fromM) / DECK_STRIPS;
      return evenlySpaced(fromM + stepM / 2, toM - stepM / 2, DECK_STRIPS).map((yM) => {
        const pointM = fromG([(aftM + foreM) / 2, yM, zM]);
        const offM = (gauge: Gauge): number => distanceM(gauge.pointM, pointM);
        const gauge = gauges.reduce((a, b) => (offM(b) < offM(a) ? b : a));
        return { pointM, lengthM: foreM - aftM, areaM2: stepM * (foreM - aftM), gauge };
      });
    });
    this.stores = setup.rooms.map(({ pool, permeability }) => ({
      volumeM3: 0,
      areaM2: 0,
      capacityM3: permeability * pool.capacityM3,
    }));
    this.network = new FlowNetwork(
      this.stores,
      this.patches.map(({ link }) => link),
      setup.aheadS,
      setup.breadthM,
    );
  }

  private readHeads(motion: Motion): void {
    const { rooms, decayRadM } = this.setup;
    const { cosHeel, sinHeel, cosTrim, sinTrim } = motion;
    this.disturbances.addProducts(this.sea.phasors, 1, this.risesM.fill(0));
    for (let n = 0; n < this.gauges.length; n++) {
      const gauge = this.gauges[n];
      const { 0: x, 1: y, 2: z } = gauge.pointM;
      const reading = this.sea.gauge(x * cosTrim, y * cosHeel - z * sinHeel);
      gauge.elevationM = reading[0] + this.risesM[n];
      gauge.velocityMS = reading[1];
    }
    for (const { hole, pointM, link, gauge } of this.patches) {
      const { sizeM } = hole;
      const squareM2 =
        (sizeM[0] * sinTrim) ** 2 + ((sizeM[1] * sinHeel) ** 2 + (sizeM[2] * cosHeel) ** 2) * cosTrim ** 2;
      link.spanM = Math.max(LEAST_SPAN * this.setup.breadthM, Math.sqrt(squareM2));
      link.headM = rooms[link.room].pool.depthAtM(pointM) + link.spanM / 2;
      if (gauge) {
        const heightM = motion.heightOfM(pointM[0], pointM[1], pointM[2]);
        const decay = heightM < gauge.elevationM ? Math.exp(decayRadM * (heightM - gauge.elevationM)) : 1;
        link.headBeyondM = decay * gauge.elevationM - heightM + link.spanM / 2;
      } else {
        link.headBeyondM = rooms[link.beyond].pool.depthAtM(pointM) + link.spanM / 2;
      }
    }
  }

  /** The pools must have settled. Volumes include the space that is not permeable; `velocity` is in ship axes. */
  add(motion: Motion, velocity: Float64Array, volumesM3: Float64Array, rates: Float64Array, sums: PartSums): void {
    const { rooms, densityTM3 } = this.setup;
    const { network } = this;
    this.readHeads(motion);
    rooms.forEach(({ pool, permeability }, n) => {
      this.stores[n].volumeM3 = permeability * volumesM3[n];
      this.stores[n].areaM2 = permeability * Math.max(pool.wet.plane, (LEAST_AREA * pool.capacityM3) / pool.heightM);
    });
    network.solve();
    rooms.forEach(({ permeability }, n) => (rates[n] = network.inflowsM3S[n] / permeability));

    // A jet that leaves pushes back (Laskowski 5.19). Water that enters is drawn from rest, and is brought to her speed.
    for (const { hole, pointM, link, gauge } of this.patches) {
      if (!gauge || link.flowM3S === 0) continue;
      const dropM = link.headM + network.risesM[link.room] - Math.max(0, link.headBeyondM);
      const thrust =
        densityTM3 * link.flowM3S * (link.flowM3S < 0 ? Math.sqrt(2 * GRAVITY_M_S2 * Math.abs(dropM)) : -1);
      const direction = link.flowM3S < 0 ? hole.normal : velocity;
      sums.addSpread(
        Math.max(hole.sizeM[0], LEAST_SPAN * this.setup.breadthM),
        pointM[0],
        pointM[1],
        pointM[2],
        thrust * direction[0],
        thrust * direction[1],
        thrust * direction[2],
      );
    }
    // The open car deck resists being moved through the sea (5.21).
    for (const { pointM, lengthM, areaM2, gauge } of this.strips) {
      const { 0: x, 1: y, 2: z } = pointM;
      const wet = clamp((gauge.elevationM - motion.heightOfM(x, y, z)) / (DECK_WETTING * this.setup.breadthM), 0, 1);
      const rising = velocity[HEAVE] + velocity[ROLL] * y - velocity[PITCH] * x - gauge.velocityMS * motion.cosHeel;
      if (wet > 0) sums.addSpread(lengthM, x, y, z, 0, 0, -densityTM3 * wet * areaM2 * rising * Math.abs(rising));
    }
  }
}
