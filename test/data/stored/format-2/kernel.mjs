import { setTimeout } from 'node:timers/promises';

export default {
  name: 'square',
  columns: { area_m2: 'number', note: 'text' },
  // Slow enough to be interrupted.
  run: ({ side_m, label }) => setTimeout(10, { area_m2: side_m * side_m, note: `${label} ${side_m}` }),
};
