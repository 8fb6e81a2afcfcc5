/** A panel run's stored model, and its surfaces in ship coordinates. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { allPanels, polygonsOf, type Panels } from '../../shared/ship/mesh.js';
import { PANEL_MODEL_FILE, variantFile } from '../store/folder.js';
import { readJson } from '../store/json-file.js';
import { findManifest } from '../store/manifest.js';
import type { LoadCase, PanelCondition, PanelModel } from '../store/panel-model.js';

/** Undefined unless the run used the panel solver. */
export function readPanelModel(folder: string, variant?: number): PanelModel | undefined {
  if (!variant && findManifest(folder)?.variants)
    throw new InputError(
      `${folder} holds variants, and these files describe one ship. Run the wanted variant as a plain sweep in this folder, which reuses its results.`,
    );
  const path = join(folder, variantFile(PANEL_MODEL_FILE, variant));
  if (!existsSync(path)) return undefined;
  const model = readJson(path) as PanelModel | undefined;
  if (Array.isArray(model?.conditions)) return model;
  throw new InputError(`${path}:1: this file is damaged. Run the sweep again to restore it.`);
}

export function wholeHull({ hull }: PanelCondition): Panels {
  return allPanels({ ...hull, panels: Float64Array.from(hull.panels) });
}

/** The hull, then the walls of each liquid, in level axes. `pressuresOf` has the same order. */
export function surfacesOf(condition: PanelCondition): Vector[][][] {
  return [wholeHull(condition), ...condition.liquids.map(({ walls }) => Float64Array.from(walls))].map(polygonsOf);
}

export const pressuresOf = ({ hullKPa, liquidsKPa }: LoadCase): number[][] => [hullKPa, ...liquidsKPa];
