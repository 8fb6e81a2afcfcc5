import type { Analysis } from './analysis.js';
import { custom } from './custom.js';
import { damageIndex } from './damage-index.js';
import { longTerm } from './long-term.js';
import { quasiStatic } from './quasi-static.js';
import { rao } from './rao.js';
import { shortTerm } from './short-term.js';
import { timeDomain } from './time-domain.js';

export const ANALYSES: Record<string, Analysis> = {
  rao,
  'short-term': shortTerm,
  'long-term': longTerm,
  'quasi-static': quasiStatic,
  'damage-index': damageIndex,
  'time-domain': timeDomain,
  custom,
};
