import { DOF, HEAVE, PITCH, RIGID_MODES } from '../../../shared/modes.js';
import { solveLinear } from '../../../shared/numeric/linear-solve.js';
import { addMapped, addProduct, type Matrix6 } from '../../../shared/numeric/matrix6.js';
import { PartSums } from '../../../shared/ship/part-sums.js';

/** The slam on each part, less the inertia of ship and water with which she answers it. Her motions do not feel it. */
export class SlamLoads {
  private readonly sums: PartSums;
  private readonly perMetre: Float64Array;
  private readonly masses: Matrix6[];
  /** For a unit force in each mode. */
  private readonly accelerations: Float64Array[];
  private readonly acceleration = new Float64Array(DOF);

  /** `levelMasses` are each part's with its added mass, and `map` turns them into heeled axes about G. */
  constructor(
    private readonly xsM: Float64Array,
    cutsM: number[],
    levelMasses: Matrix6[],
    map: Matrix6,
  ) {
    this.sums = new PartSums(cutsM);
    this.perMetre = new Float64Array(DOF * xsM.length);
    this.masses = levelMasses.map((mass) => addMapped(new Float64Array(mass.length), mass, map));
    this.accelerations = RIGID_MODES.map((mode) =>
      solveLinear(
        this.masses.at(-1)!.slice(),
        Float64Array.from(RIGID_MODES, (n) => +(n === mode)),
        DOF,
      ),
    );
  }

  /** In heeled axes. */
  forcesOnParts(slamsKNM: Float64Array): PartSums {
    const { sums, perMetre, acceleration, accelerations } = this;
    for (let s = 0; s < slamsKNM.length; s++) perMetre[DOF * s + HEAVE] = slamsKNM[s];
    sums.clear(true);
    sums.addLine(this.xsM, perMetre);
    sums.gather();
    const whole = DOF * (sums.count - 1);
    for (let n = 0; n < DOF; n++)
      acceleration[n] =
        accelerations[HEAVE][n] * sums.values[whole + HEAVE] + accelerations[PITCH][n] * sums.values[whole + PITCH];
    for (let part = 0; part < sums.count; part++)
      addProduct(sums.values, DOF * part, -1, this.masses[part], acceleration);
    return sums;
  }
}
