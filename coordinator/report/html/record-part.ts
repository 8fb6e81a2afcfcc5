import { stageTable } from '../terminal.js';
import { markup, note, table, type Content } from './markup.js';
import type { Results } from './results.js';

const MOST_INPUT_CHARACTERS = 20_000;
const MOST_INPUTS_SHOWN = 20;

export const recordOf = ({ manifest, shortened }: Results, methods: string[]): Content[] => [
  methods.map((text) => markup`<p>${text}</p>`),
  markup`<p>Conventions: ${manifest.conventions}.</p>`,
  note(
    `seasweep ${manifest.program_version} on Node ${manifest.node_version}, results format ${manifest.format_version}, input hash ${manifest.input_hash}. These results are no approval by class or flag.`,
  ),
  shortened.size > 0 && note(`Only the first cases of these large tables are drawn: ${[...shortened].join(', ')}.`),
  table(stageTable(manifest.timings.stages)),
  manifest.inputs.map(({ path, sha256, text }, n) => {
    const shown = n < MOST_INPUTS_SHOWN ? text.slice(0, MOST_INPUT_CHARACTERS) : '';
    const rest = shown.length < text.length && '\n… manifest.json holds the whole file.';
    return markup`<details ${n === 0 && 'open'}><summary>${path} <code>sha256 ${sha256}</code></summary><pre>${shown}${rest}</pre></details>`;
  }),
];
