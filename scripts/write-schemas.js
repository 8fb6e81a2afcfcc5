import { writeFileSync } from 'node:fs';
import { schemaFiles } from './schemas.js';

for (const [name, text] of await schemaFiles()) writeFileSync(new URL(`../schemas/${name}`, import.meta.url), text);
