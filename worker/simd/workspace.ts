import { WASM_BASE64 } from './binary.generated.js';

/** A byte address in the module's memory. */
export type Address = number;

type Routine = (...numbers: number[]) => void;

/** The routines of `assembly/`, where their arguments are described. */
interface Routines {
  rankineIntegrals: Routine;
  solvePotentials: Routine;
  incidentWave: Routine;
  sectionForces: Routine;
  sumHull: Routine;
  solveMotions: Routine;
  multiplyAdd: Routine;
  advanceWaves: Routine;
  gaugeWaves: Routine;
  shiftWaves: Routine;
  sectionFields: Routine;
  blendFields: Routine;
  wettedPressure: Routine;
  rowProducts: Routine;
  singleRowProducts: Routine;
  flatPanelRow: Routine;
  useWaveTables: Routine;
  setWaveRow: Routine;
  addRankineRow: Routine;
  foldRows: Routine;
  addRealRows: Routine;
  addRealProduct: Routine;
  addRows: Routine;
  subtractProduct: Routine;
  factorComplex: Routine;
  solveFactored: Routine;
}

interface Exports extends Routines {
  heapBase(): Address;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const PAGE_BYTES = 65536;
let compiled: object | undefined;
const instances = new Map<string, Exports>();

/** The SIMD routines and their memory. A thread has one memory of each name, so a new workspace ends its namesake. */
export class Workspace {
  readonly simd: Routines;
  private readonly memory: Exports['memory'];
  private next: Address;

  constructor(name = 'main') {
    compiled ??= new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
    const instance = instances.get(name) ?? new WebAssembly.Instance(compiled).exports;
    instances.set(name, instance);
    this.simd = instance;
    this.memory = instance.memory;
    this.next = Math.ceil(instance.heapBase() / 16) * 16;
  }

  /** Room for `count` doubles, set to zero. This may move the memory, which empties earlier views. */
  reserve(count: number): Address {
    const address = this.next;
    this.next += 16 * Math.ceil(count / 2);
    const missingBytes = this.next - this.memory.buffer.byteLength;
    if (missingBytes > 0) this.memory.grow(Math.ceil(missingBytes / PAGE_BYTES) + 16);
    this.view(address, count).fill(0);
    return address;
  }

  /** Whatever `work` reserves is free again after it. */
  briefly<Result>(work: () => Result): Result {
    const { next } = this;
    try {
      return work();
    } finally {
      this.next = next;
    }
  }

  store(values: ArrayLike<number>): Address {
    const address = this.reserve(values.length);
    this.view(address, values.length).set(values);
    return address;
  }

  view(address: Address, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }
}
