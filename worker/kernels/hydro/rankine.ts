import { meshUnderWay } from '../../hydro/rankine/meshing.js';
import { solveNode, type NodeInput } from '../../hydro/rankine/node.js';
import { builtIn } from '../built-in.js';

export const rankineMeshKernel = builtIn({ name: 'rankine-mesh', stage: 'meshes', run: meshUnderWay });

export const rankineKernel = builtIn({
  name: 'rankine',
  stage: 'Rankine panels',
  writes: true,
  run: (input: NodeInput, outputs) => outputs.attach(solveNode(input)),
});
