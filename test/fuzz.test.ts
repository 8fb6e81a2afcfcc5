import { expect, test } from 'vitest';
import { fuzz, PARSERS } from './fuzz/parsers.js';
import { OVERSIZED } from './fuzz/sizes.js';
import { sandbox } from './support/harness.js';

test.each(Object.keys(PARSERS))('damaged input to the %s parser gives a result or a message', (name) => {
  const { read, refused } = fuzz(sandbox(), name, 7, 30);
  expect(Math.min(read, refused)).toBeGreaterThan(0);
});

test.each(Object.entries(OVERSIZED))('input past a limit is refused: %s', (_, [parser, make, message]) => {
  const box = sandbox();
  expect(() => PARSERS[parser].read(box, box.write('large', make()))).toThrow(message);
});
