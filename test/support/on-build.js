// `node --import` this to run the TypeScript in test/ outside vitest, against the product as built in dist/.
import { register } from 'node:module';

register('./on-build-hooks.js', import.meta.url);
