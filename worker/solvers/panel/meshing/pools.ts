import { cornersOf, joinPanels, PANEL_VALUES, panelCount, type LiquidMesh } from '../../../../shared/ship/mesh.js';

const TOUCH_M = 1e-4;

/** The bodies of a liquid that do not meet. Panels whose extents touch belong to the same one. */
export function separatePools({ walls, surface }: LiquidMesh): LiquidMesh[] {
  const panels = joinPanels([walls, surface]);
  const extents = Array.from({ length: panelCount(panels) }, (_, panel) =>
    [0, 1, 2].map((axis) =>
      [Math.min, Math.max].map((end) => end(...cornersOf(panels, panel).map((corner) => corner[axis]))),
    ),
  );
  const touch = (a: number, b: number): boolean =>
    extents[a].every(
      ([from, to], axis) => from <= extents[b][axis][1] + TOUCH_M && extents[b][axis][0] <= to + TOUCH_M,
    );
  const [left, pools] = [new Set(extents.keys()), [] as LiquidMesh[]];
  for (const seed of left) {
    const own = [seed];
    left.delete(seed);
    for (const panel of own) for (const other of left) if (touch(panel, other) && left.delete(other)) own.push(other);
    const pick = (wall: boolean): Float64Array =>
      joinPanels(
        own
          .filter((panel) => panel < panelCount(walls) === wall)
          .sort((a, b) => a - b)
          .map((panel) => panels.subarray(PANEL_VALUES * panel, PANEL_VALUES * (panel + 1))),
      );
    pools.push({ walls: pick(true), surface: pick(false) });
  }
  return pools;
}
