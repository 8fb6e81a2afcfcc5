import { readdirSync } from 'node:fs';
import { groupBy, judged, material, peak, percent, publicShip, solve, table, unique } from './tools.js';

const small = (share) => (share < 1e-4 ? share.toExponential(0) : percent(share, 2));

/** The largest of each response's values over its own peak. */
function worstShare(rows, valueOf, sizeOf) {
  return peak(
    [...groupBy(rows, (row) => [row.response, row.probability, row.froude].join()).values()].map(
      (own) => peak(own.map(valueOf)) / peak(own.map(sizeOf)),
    ),
  );
}

/** How far a point lies from the cubic through its four neighbours. A spike shows here, and a smooth peak does not. */
function roughness(rows) {
  const curves = groupBy(rows, (row) => [row.response, row.heading_deg, row.x_m].join());
  const bends = [...curves.values()].flatMap((curve) =>
    curve.slice(4).map((row, i) => {
      const parts = [Math.cos, Math.sin].map((of) =>
        [1, -4, 6, -4, 1].reduce(
          (total, weight, n) => total + weight * curve[i + n].amplitude * of((curve[i + n].phase_deg * Math.PI) / 180),
          0,
        ),
      );
      return { ...row, bend: Math.hypot(...parts) / 6 };
    }),
  );
  return worstShare(
    bends,
    (row) => row.bend,
    (row) => row.amplitude,
  );
}

export async function publicHulls() {
  const rows = [];
  for (const name of readdirSync(material('reference/public/hulls'))) {
    const ship = publicShip(name);
    const axes = { froude: [0, 0.15], heading: { from: 0, to: 180, step: 30 }, sea_state: 'iacs-rec34-rev1' };
    const bowM = 1.2 * ship.length;
    const sweep = {
      ship,
      analysis: 'long-term',
      axes,
      cuts: [...Array.from({ length: 11 }, (_, i) => (i * ship.length) / 10), bowM],
      tables: ['rao', 'long_term'],
    };
    const read = await solve(sweep);
    const [raos, standard] = [await read('rao'), await read('long_term')];
    const closure = worstShare(
      raos.filter((row) => row.x_m !== null),
      (row) => (row.x_m === bowM ? row.amplitude : 0),
      (row) => row.amplitude,
    );

    const grid = unique(raos.map((row) => row.omega_rad_s)).sort((a, b) => a - b);
    const omega = grid.flatMap((value, i) => (i > 0 ? [(grid[i - 1] + value) / 2, value] : [value]));
    const fine = await (await solve({ ...sweep, axes: { ...axes, omega }, tables: ['long_term'] }))('long_term');
    const change = worstShare(
      standard.map((row, i) => ({ ...row, gap: fine[i].value - row.value })),
      (row) => row.gap,
      (row) => row.value,
    );

    const even = { heading: [90, 120, 180], omega: { from: 0.5, to: 3, step: 0.005 } };
    const damped = { ...ship, roll_damping: { critical_fraction: 0.1 } };
    const rough = roughness(
      await (
        await solve({ ship: damped, analysis: 'rao', axes: even, cuts: [ship.length / 2], tables: ['rao'] })
      )('rao'),
    );
    const midship = standard.find(
      (row) => row.response === 'vbm' && row.x_m === ship.length / 2 && row.probability === 1e-8,
    );
    const mnm = (value) => (value / 1000).toFixed(0);
    rows.push([
      name,
      mnm(midship.value),
      mnm((midship.rule_hogging - midship.rule_sagging) / 2),
      judged(`${name} closure`, closure, 0.005, small),
      judged(`${name} frequencies`, change, 0.01, small),
      small(rough),
    ]);
  }
  return `## Public hulls

Each hull runs as published, on IACS Rec. 34 Rev.1 at Fn 0 and 0.15. The moment is the linear midship value at 10⁻⁸ and Fn 0, beside the mean of the UR S11 hogging and sagging moments. The other columns are the worst over all responses, as a share of each one's peak:

- **Closure**: the section loads summed to beyond the bow. The limit is 0.5%.
- **Finer grid**: the change of long-term values when every frequency that the default grids use is kept and each step halved. The limit is 1%.
- **Roughness**: how far an RAO at rest strays from the cubic through its neighbours, from 0.5 to 3 rad/s in steps of 0.005. An irregular frequency would show here.

${table(['Hull', 'Moment, MNm', 'S11, MNm', 'Closure', 'Finer grid', 'Roughness'], rows)}`;
}
