// Small files in other programs' formats, written from a function of heading and frequency.
const numbers = (...values) => values.map((value) => value.toExponential(9).padStart(18)).join('');
const parts = ([amplitude, phaseDeg]) =>
  [Math.cos, Math.sin].map((part) => amplitude * part((phaseDeg * Math.PI) / 180));

/** `value(heading, omega)` gives amplitude and phase. */
export function hydrostarFile({
  component = 3,
  load = false,
  headings = [180],
  omegas = [0.5, 0.6],
  value = () => [1, 0],
  ...rest
} = {}) {
  const { point = [50, 0, 0], wave = [50, 0], speed = 0, depth = 'Inf.' } = rest;
  const rows = omegas.map((omega) =>
    numbers(omega, ...[0, 1].flatMap((n) => headings.map((heading) => value(heading, omega)[n]))),
  );
  return `# Project :
#     Waterdepth           :  ${depth}
#     Ref.pt incident wave : ( ${wave.join(' ')})
#            Forward speed :   ${speed}  m/s
# Reference point of body 1: ( ${point.join(' ')})
#   AMP/PHASE
#RAOTYPE    :  ${load ? 'INTERNALLOAD' : 'MOTION'}
#COMPONENT  :  ${component}
#UNIT       :  ${(load ? ['N/m', 'N.m/m'] : ['m/m', 'deg/m'])[+(component > 3)]}
#NBHEADING  ${headings.length}
#HEADING ${headings.join(' ')}
#---w(r/s)------
${rows.join('\n')}
#ENDFILE
`;
}

const MODES = [1, 2, 3, 4, 5, 6];

/** `value(mode)` likewise. */
export function wamitFile({ periods = [10, 12], headings = [180], value = () => [1, 0] } = {}) {
  const row = (period, heading, mode) =>
    `${numbers(period, heading)}  ${mode}${numbers(...value(mode), ...parts(value(mode)))}\n`;
  return periods
    .flatMap((period) => headings.flatMap((heading) => MODES.map((mode) => row(period, heading, mode))))
    .join('');
}

/** A ship of 100 m at 5 m, with G 2 m aft of midships and 8 m up, and her motions given at the waterline under it. */
export function veresFile({ headings = [0], omegas = [0.5, 0.6], value = () => [1, 0] } = {}) {
  const rows = headings.flatMap((heading) => [
    numbers(heading),
    ...omegas.flatMap((omega) => [
      numbers(omega),
      ...MODES.map((mode) => `  ${mode}${numbers(...parts(value(mode)))}`),
    ]),
  ]);
  const head = [
    numbers(1025, 9.81),
    numbers(100, 20, 5),
    numbers(2, 8),
    `1 ${headings.length} ${omegas.length} 6`,
    numbers(0, 0, 0, 2, 5),
  ];
  return [
    ' MOTION TRANSFER FUNCTIONS',
    ' Run name:',
    ' Ship name:',
    ' Loading:',
    '',
    ' Data',
    ...head,
    ...rows,
    '99\n',
  ].join('\n');
}
