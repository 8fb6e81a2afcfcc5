import type { AnalysisReport } from '../../../report/html/results.js';
import { SHIP_SECTION } from '../../ship-part.js';
import { DRIFT_SECTION } from './drift-part.js';
import { transferMethod } from './methods.js';
import { RAO_SECTION } from './rao-part.js';

export default {
  sections: [SHIP_SECTION, RAO_SECTION, DRIFT_SECTION],
  methods: (manifest) => [transferMethod(manifest)],
} satisfies AnalysisReport;
