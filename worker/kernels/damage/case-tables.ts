import { writeCaseTables } from '../../tables/damage-cases.js';
import { builtIn } from '../built-in.js';

export const caseTablesKernel = builtIn({ name: 'case-tables', stage: null, writes: true, run: writeCaseTables });
