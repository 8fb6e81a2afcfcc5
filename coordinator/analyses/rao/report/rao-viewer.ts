/// <reference lib="dom" />

export interface RaoCurves {
  colours: string[];
  responses: { name: string; unit: string }[];
  headings: number[];
  /** A curve for each heading, with amplitudes for each response. */
  cases: { condition: string; speed: string; curves: { omegas: number[]; amplitudes: number[][] }[] }[];
}

/** Runs in the browser. */
export function raoViewer(): void {
  const source = document.getElementById('rao-data');
  if (!source) return;
  const { colours, responses, headings, cases } = JSON.parse(source.textContent) as RaoCurves;
  const [svg, legend] = [document.getElementById('rao-chart')!, document.getElementById('rao-legend')!];
  const [response, condition, speed, heading] = ['response', 'condition', 'speed', 'heading'].map(
    (name) => document.getElementById(`rao-${name}`) as HTMLSelectElement,
  );
  const offer = (select: HTMLSelectElement, texts: string[]): void => {
    const chosen = select.value;
    select.replaceChildren(...[...new Set(texts)].map((text) => new Option(text, text, false, text === chosen)));
  };
  const add = (tag: string, attributes: Record<string, string | number>, text = ''): void => {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.textContent = text;
  };
  const ticksTo = (most: number): number[] => {
    const power = 10 ** Math.floor(Math.log10(most / 8));
    const step = power * [1, 2, 5, 10].find((factor) => most / (factor * power) <= 8.001)!;
    return Array.from({ length: Math.ceil(most / step - 1e-9) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
  };

  const draw = (): void => {
    offer(
      speed,
      cases.filter((raoCase) => raoCase.condition === condition.value).map((raoCase) => raoCase.speed),
    );
    const { curves } = cases.find((raoCase) => raoCase.condition === condition.value && raoCase.speed === speed.value)!;
    const all = curves.map(({ omegas, amplitudes }, h) => ({ h, omegas, values: amplitudes[response.selectedIndex] }));
    const half = headings[0] < 180 ? all.filter(({ h }) => headings[h] <= 180) : all;
    const shown =
      heading.selectedIndex > 0
        ? [all[heading.selectedIndex - 1]]
        : half.filter((_, i) => i % Math.ceil(half.length / colours.length) === 0);
    const most = Math.max(...shown.flatMap(({ values }) => values), 0) || 1;
    // The axis ends where all curves have died away.
    const xs = ticksTo(
      Math.max(
        0.1,
        ...shown.flatMap(({ omegas, values }) => omegas.filter((_, i) => i < 2 || values[i - 1] > 0.03 * most)),
      ),
    );
    const ys = ticksTo(most);
    const toX = (omega: number): number => 80 + (920 * omega) / xs[xs.length - 1];
    const toY = (value: number): number => 295 - (265 * value) / ys[ys.length - 1];
    const font = { 'font-size': 12, 'text-anchor': 'middle' };
    svg.replaceChildren();
    for (const x of xs) {
      add('path', { d: `M${toX(x)},30V295`, stroke: '#e3e7ec' });
      add('text', { ...font, x: toX(x), y: 312 }, String(x));
    }
    for (const y of ys) {
      add('path', { d: `M80,${toY(y)}H1000`, stroke: y === 0 ? '#8a94a0' : '#e3e7ec' });
      add(
        'text',
        { ...font, x: 72, y: toY(y) + 4, 'text-anchor': 'end' },
        y.toLocaleString('en-US', { maximumSignificantDigits: 6 }),
      );
    }
    add('text', { ...font, x: 540, y: 333 }, 'wave frequency ω (rad/s)');
    add(
      'text',
      { ...font, x: 10, y: 14, 'text-anchor': 'start' },
      `${response.value} (${responses[response.selectedIndex].unit})`,
    );
    legend.replaceChildren();
    if (shown.every(({ values }) => values.length === 0)) legend.append('The run has no results for this choice.');
    shown.forEach(({ h, omegas, values }, n) => {
      if (values.length === 0) return;
      const points = omegas.flatMap((omega, i) =>
        toX(omega) <= 1000.01 ? [`${toX(omega).toFixed(1)},${toY(values[i]).toFixed(1)}`] : [],
      );
      const width = points.length === 1 ? 6 : 1.7;
      add('polyline', {
        points: [points[0], ...points].join(' '),
        fill: 'none',
        stroke: colours[n],
        'stroke-width': width,
        'stroke-linecap': 'round',
      });
      const item = legend.appendChild(document.createElement('span'));
      item.appendChild(document.createElement('i')).style.borderColor = colours[n];
      item.append(`heading ${headings[h]}°`);
    });
  };
  offer(
    response,
    responses.map(({ name }) => name),
  );
  response.selectedIndex = Math.max(
    0,
    responses.findIndex(({ name }) => name.startsWith('vbm ')),
  );
  offer(
    condition,
    cases.map((raoCase) => raoCase.condition),
  );
  offer(heading, ['several', ...headings.map((deg) => `${deg}°`)]);
  for (const select of [response, condition, speed, heading]) select.addEventListener('change', draw);
  draw();
}
