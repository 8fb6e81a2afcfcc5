import type { AnalysisReport } from '../../../report/html/results.js';
import { SHIP_SECTION } from '../../ship-part.js';
import { staticsPart } from './statics-part.js';

export default {
  sections: [SHIP_SECTION, { heading: 'Statics', part: staticsPart }],
  methods: () => [
    'Equilibrium in sinkage, trim and heel on a frozen wave, with hydrostatic pressure under its surface. Flooded spaces are lost buoyancy.',
  ],
} satisfies AnalysisReport;
