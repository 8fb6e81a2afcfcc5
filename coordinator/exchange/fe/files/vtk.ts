import { fromLevel } from '../../../../shared/ship/floating-body.js';
import { asciiLine } from '../../output-folder.js';
import type { LoadedShip, AppliedLoads } from '../load-case.js';

const [TRIANGLE, QUAD] = [5, 9];

/** Legacy VTK in ship coordinates. `surface` is 0 on the hull, and counts the liquids and cargoes from 1. */
export function pressureVtk(title: string, { surfaces, axes }: LoadedShip, { pressuresKPa }: AppliedLoads): string {
  const points = new Map<string, number>();
  const cells = surfaces
    .flatMap(({ panels }) => panels)
    .map((panel) => {
      const corners = panel.map((corner) => {
        const text = fromLevel(axes, corner)
          .map((value) => Number(value.toFixed(6)))
          .join(' ');
        return points.get(text) ?? points.set(text, points.size).size - 1;
      });
      return corners[2] === corners[3] ? corners.slice(0, 3) : corners;
    });
  return [
    ...['# vtk DataFile Version 3.0', asciiLine(title, 200), 'ASCII', 'DATASET UNSTRUCTURED_GRID'],
    ...[`POINTS ${points.size} double`, ...points.keys()],
    `CELLS ${cells.length} ${cells.length + cells.flat().length}`,
    ...cells.map((corners) => `${corners.length} ${corners.join(' ')}`),
    ...[`CELL_TYPES ${cells.length}`, ...cells.map(({ length }) => (length === 3 ? TRIANGLE : QUAD))],
    ...[`CELL_DATA ${cells.length}`, 'SCALARS pressure_kPa double 1', 'LOOKUP_TABLE default'],
    ...pressuresKPa.flatMap((values) => Array.from(values, (kPa) => Number(kPa.toPrecision(12)))),
    ...[
      'SCALARS surface int 1',
      'LOOKUP_TABLE default',
      ...surfaces.flatMap(({ panels }, n) => panels.map(() => n)),
      '',
    ],
  ].join('\n');
}
