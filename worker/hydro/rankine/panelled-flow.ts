import { LastValue } from '../../../shared/recent.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import type { HullMesh } from '../../../shared/ship/mesh.js';
import { baseFlowOf, type BaseFlow } from './base-flow.js';
import { convectivePressure } from './convective-pressure.js';
import { FluidDomain } from './domain.js';
import { Convection } from './convection.js';
import { ringOffsetsM } from './lattice.js';
import { spreadFlow } from './surface-flow.js';
import { SurfaceGrid } from './surface-grid.js';
import { surfaceOutline } from './surface-outline.js';
import { WettedSurface } from './wetted-surface.js';

/** All that the speeds and frequencies of one band share. */
export interface PanelledFlow {
  hull: WettedSurface;
  domain: FluidDomain;
  base: BaseFlow;
  /** Behind a wet transom, and behind one that clears. */
  convections: Record<'wet' | 'clearing', Convection>;
  convected: ReturnType<typeof convectivePressure>;
}

const lastHull = new LastValue<WettedSurface>();
const [lastFlow, lastSpread] = [new LastValue<PanelledFlow>(), new LastValue<PanelledFlow>()];

/** A thread keeps the last one, since it costs more than a factorisation. */
export function panelledFlowOf(ship: FloatingBody, mesh: HullMesh, sizeM: number, band: number): PanelledFlow {
  const hull = lastHull.of([mesh], () => new WettedSurface(mesh));
  return lastFlow.of([ship, mesh, sizeM, band], () => {
    const grid = new SurfaceGrid(surfaceOutline(hull.waterline, sizeM), ringOffsetsM(band, ship.lengthM, sizeM));
    const domain = new FluidDomain(mesh, grid);
    const base = baseFlowOf(hull, domain);
    const wet = new Convection(hull, domain, base, 0);
    return {
      hull,
      domain,
      base,
      convections: { wet, clearing: base.transomDepthM > 0 ? new Convection(hull, domain, base, sizeM / 2) : wet },
      convected: convectivePressure(hull, base, ship),
    };
  });
}

/** The same with the base flow that the mean force takes. */
export const spreadOf = (flow: PanelledFlow, lengthM: number): PanelledFlow =>
  lastSpread.of([flow], () => ({
    ...flow,
    base: { ...flow.base, ...spreadFlow(flow.domain.grid, flow.base, lengthM) },
  }));
