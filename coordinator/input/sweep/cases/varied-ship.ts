/** The ship of a sweep, with some of its numbers set by axes. */
import { fail, suggest, type Locus } from '../../place.js';
import { hasKey } from '../../schema.js';
import { readShip, type ShipFile } from '../../ship/ship-file.js';
import { readShipKey } from '../ship-sweep.js';
import type { Sweep } from '../sweep-file.js';
import { SHIP_PREFIX } from './forms.js';

interface ShipSetting {
  axis: string;
  value: number;
  locus: Locus;
}

type Tree = Record<string, unknown>;
const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null;

/** Copies along the path, since YAML aliases let two places share one map. What is missing is added. */
function withValue(node: unknown, [key, ...rest]: string[], setting: ShipSetting): unknown {
  if (key === undefined) {
    if (node === undefined || typeof node === 'number') return setting.value;
    return fail(
      setting.locus,
      'this is no number in the ship file. Give the path of one, as in ship.bilge_keels.height.',
    );
  }
  if (!Array.isArray(node)) {
    const map = isTree(node) ? node : {};
    return { ...map, [key]: withValue(hasKey(map, key) ? map[key] : undefined, rest, setting) };
  }
  const items: unknown[] = node;
  const names = items.map((item, n) => String(hasKey(item, 'name') ? item.name : n));
  const at = names.includes(key) ? names.indexOf(key) : /^\d+$/.test(key) ? +key : Infinity;
  if (at >= items.length) fail(setting.locus, `the list has no item "${key}". ${suggest(key, names)}`);
  return items.with(at, withValue(items[at], rest, setting));
}

/** These hold users' own names, so a misspelt one would add a thing that nothing uses. */
const NAMED = ['loadings', 'compartments', 'damages'];

function pathsOf(ship: unknown, swept: string[] | undefined, { axis, locus }: ShipSetting): string[][] {
  const mapAt = (key: string): Tree => (hasKey(ship, key) && isTree(ship[key]) ? ship[key] : {});
  if (axis.startsWith(SHIP_PREFIX)) {
    const path = axis
      .slice(SHIP_PREFIX.length)
      .replace(/\[(\d+)\]/g, '.$1')
      .split('.');
    if (NAMED.includes(path[0]) && path.length > 1 && !Object.hasOwn(mapAt(path[0]), path[1]))
      fail(
        locus,
        `the ship has no "${path[1]}" among its ${path[0]}. ${suggest(path[1], Object.keys(mapAt(path[0])))}`,
      );
    return [path];
  }
  return Object.entries(mapAt('loadings')).flatMap(([name, loading]) => {
    if (!hasKey(loading, 'weights')) return [['loadings', name, axis]];
    if (swept && !swept.includes(name)) return [];
    return fail(
      locus,
      `loading ${name} has weights, which decide its ${axis}. Leave it off the loading axis, or give it by draught and kg.`,
    );
  });
}

/** Returns what reads the ship under some settings. `swept` names the loadings of a variant, if it has that axis. */
export function shipVarier(sweep: Sweep): (settings: ShipSetting[], swept: string[] | undefined) => ShipFile {
  const { value, place } = readShipKey(sweep);
  // Neighbouring variants mostly have one ship.
  let last: { key: string; file: ShipFile } | undefined;
  return (settings, swept) => {
    let varied = value;
    const taken = new Set<string>();
    for (const setting of settings) {
      for (const path of pathsOf(value, swept, setting)) {
        if (taken.size === taken.add(path.join('.')).size)
          fail(setting.locus, `another axis also sets ${path.join('.')}. Keep one of them.`);
        varied = withValue(varied, path, setting);
      }
    }
    const key = settings.map((setting) => setting.value).join();
    if (last?.key !== key) last = { key, file: readShip(sweep.inputs, { value: varied, place }, last?.file) };
    return last.file;
  };
}
