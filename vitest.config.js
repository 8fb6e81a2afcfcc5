import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Files start largest first, which would leave these slow ones to run alone at the end. */
const SLOW = /(fe-loads|install|report)\.test\.ts$/;

class SlowFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).toSorted((a, b) => SLOW.test(b.moduleId) - SLOW.test(a.moduleId));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/find-server.ts',
    // scripts/schemas.js imports the build, which needs no transform.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 300_000,
    hookTimeout: 120_000,
    // One more than two cores, since the tests of servers mostly wait.
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
  },
});
