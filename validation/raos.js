import { complexGap, judged, material, percent, solve, table } from './tools.js';

const sample = (path) => material(`formats/${path}`);
const DEG_PER_RAD = 180 / Math.PI;
/** Where the sample's wave has phase zero. Its motions are those of a point 17 mm ahead. */
const AT_WAVE_POINT = { files: sample('hydrostar-rao'), origin: [0, 0, 0], centre_of_gravity: [67.814, -0.0001, 0] };
/** Those 17 mm in phase, for head waves of 0.6 rad/s in 30 m of water. */
const SHIFT_DEG = -0.017 * 0.04283 * DEG_PER_RAD;

/**
 * The samples' published values, by our names and signs: response, x, ω, heading, amplitude, phase and speed. VERES's
 * headings gain 180°, and its pitch is negated.
 */
// prettier-ignore
const SAMPLES = [
  ['HydroStar', 135, AT_WAVE_POINT, [
    ['pitch', null, 0.1, 0, 0.3321204, 90.305], ['vbm', 67.5, 0.68, 180, 6.613668e4, 13.4752], ['vsf', 40.5, 0.7, 180, 1685.247, 16.0661],
  ]],
  ['HydroStar', 135, { files: sample('hydrostar-rao') }, [['heave', null, 0.6, 180, 0.235745, 32.0395 + SHIFT_DEG]]],
  ['HAMS', 74, { files: sample('hydrostar-rao/hams') }, [['roll', null, 2.2143, 90, 3.69018e-5, 123.7158]]],
  ['WAMIT tanker', 246, { files: sample('wamit/tanker') }, [
    ['heave', null, 2 * Math.PI / 10.44, 180, 0.2643014, 129.1387], ['pitch', null, 2 * Math.PI / 10.44, 180, 0.003466775 * DEG_PER_RAD, -53.49713],
  ]],
  ['WAMIT semisubmersible', 115, { files: sample('wamit/semisub') }, [['heave', null, 2 * Math.PI / 10, 180, 0.1864336, -32.38155]]],
  ['VERES S175', 175, { files: sample('veres/s175') }, [
    ['heave', null, 0.6283185, 180, 0.16854, 26, 0], ['heave', null, 0.6283185, 180, 0.29151, -129, 10.28889],
  ]],
  ['VERES supply', 82.8, { files: sample('veres/supply') }, [
    ['heave', null, 0.6283185, 180, 0.727, -2.4], ['pitch', null, 0.6283185, 180, 0.036054 * DEG_PER_RAD, 71.5 - 180],
  ]],
];
/** Phases are published to 0.1°, which is 0.09% of a value at the worst. */
const ROUNDING = 0.001;

async function sampleRows([name, length, raos, values]) {
  const rows = await (await solve({ ship: { length }, analysis: 'rao', raos }))('rao');
  return values.map(([response, xM, omega, heading, amplitude, phase_deg, speedMS]) => {
    const ours = rows.find(
      (row) =>
        row.response === response &&
        row.x_m === xM &&
        row.heading_deg === heading &&
        Math.abs(row.omega_rad_s - omega) < 1e-6 &&
        (speedMS === undefined || Math.abs(row.froude * Math.sqrt(9.81 * length) - speedMS) < 1e-3),
    );
    const gap = complexGap(ours, { amplitude, phase_deg }) / amplitude;
    return [
      ...[
        name,
        xM === null ? response : `${response} at ${xM} m`,
        `${omega.toFixed(3)}, ${heading}°`,
        ours.froude.toFixed(3),
      ],
      `${Number(ours.amplitude.toPrecision(7))} ${ours.unit} at ${ours.phase_deg.toFixed(2)}°`,
      judged(`${name} ${response}`, gap, ROUNDING, (share) => percent(share, 3)),
    ];
  });
}

/** With our signs, the bending moment grows along x by the shear force. */
async function shearAgainstMoment() {
  const read = await solve({
    ship: { length: 135 },
    analysis: 'rao',
    raos: AT_WAVE_POINT,
    axes: { heading: 180, omega: 0.4 },
  });
  const rows = await read('rao');
  const real = (response, xM) => {
    const { amplitude, phase_deg } = rows.find((row) => row.response === response && row.x_m === xM);
    return amplitude * Math.cos(phase_deg / DEG_PER_RAD);
  };
  return (real('vbm', 54) - real('vbm', 27)) / 27 / real('vsf', 40.5);
}

export async function importedRaos() {
  const rows = [];
  for (const entry of SAMPLES) rows.push(...(await sampleRows(entry)));
  const slope = await shearAgainstMoment();
  const flagged = (await solve({ ship: { length: 135 }, analysis: 'rao', raos: sample('hydrostar-rao/Mys9.rao') }))
    .warnings;
  const spike = flagged.some((text) => /spike.*heading 0°, 1\.96 rad\/s/.test(text));
  return `## RAOs from other programs

Each sample file is read through a sweep, and compared with the value that the file holds.

${table(['Sample', 'Response', 'ω, heading', 'Froude', 'Ours', 'Complex difference'], rows)}

In the HydroStar set the slope of the bending moment between x = 27 and 54 m differs from the shear force at 40.5 m by ${judged('HydroStar shear sign', Math.abs(slope - 1), 0.15)}, so the two have our signs. The spike of \`Mys9.rao\` at 1.96 rad/s is ${judged('HydroStar spike', +!spike, 0, (missed) => (missed ? 'not flagged' : 'flagged'))}.`;
}
