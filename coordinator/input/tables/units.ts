/** Factors to the project's units, under their spellings in lower case. */
export const UNITS = {
  length: {
    m: 1,
    metre: 1,
    meter: 1,
    metres: 1,
    meters: 1,
    mm: 0.001,
    millimetres: 0.001,
    millimeters: 0.001,
    cm: 0.01,
    ft: 0.3048,
    feet: 0.3048,
    in: 0.0254,
    inch: 0.0254,
    inches: 0.0254,
  },
  mass: { t: 1, tonne: 1, tonnes: 1, mt: 1, te: 1, kg: 0.001, lb: 0.00045359237, lbs: 0.00045359237, lt: 1.0160469088 },
  time: { s: 1, sec: 1, seconds: 1 },
  number: { '%': 1 },
  text: {},
} satisfies Record<string, Record<string, number>>;

/** Those that a key may name. */
export const LENGTH_UNITS = ['m', 'cm', 'mm', 'ft', 'in'] as const;

export type Kind = keyof typeof UNITS;

export function factorOf(kind: Kind, unit: string): number | undefined {
  const factors: Record<string, number> = UNITS[kind];
  return Object.hasOwn(factors, unit) ? factors[unit] : undefined;
}

/** Rounding gives 1234 mm the very bits of 1.234 m. */
export const converted = (value: number, factor: number): number =>
  factor === 1 ? value : Number((value * factor).toPrecision(15)) + 0;

/** The factor of the last unit of length that a label or title names. */
export function lengthUnitIn(text: string): number | undefined {
  // "in" is more often the word.
  const words = text.toLowerCase().match(/(?<=[([])in(?=[)\]])|\bin\b.?|[a-z]+/g) ?? [];
  return words.map((word) => factorOf('length', word)).findLast((factor) => factor !== undefined);
}
