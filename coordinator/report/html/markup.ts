import { createHash } from 'node:crypto';
import type { SummaryPart } from '../../store/manifest.js';
import { isFigure } from '../terminal.js';
import { STYLE } from './style.js';

/** Text that is already markup. Anything else that goes into a page is escaped. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | null | undefined | false | Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === null || content === undefined || content === false
    ? ''
    : String(content).replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

export function markup(strings: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(strings.map((string, i) => string + render(contents[i])).join(''));
}

const MOST_ROWS = 60;

export function table({ title, columns, rows }: SummaryPart): Content {
  if (rows.length === 0) return null;
  const shown = rows.slice(0, MOST_ROWS);
  const kinds = columns.map((_, c) => (shown.every((cells) => isFigure(cells[c])) ? 'number' : 'text'));
  const body = shown.map(
    (cells) => markup`<tr>${cells.map((cell, c) => markup`<td class="${kinds[c]}">${cell}</td>`)}</tr>`,
  );
  const more = rows.length > MOST_ROWS && markup`<p class="note">The first ${MOST_ROWS} of ${rows.length} rows.</p>`;
  return markup`<div class="scroll"><table><caption>${title}</caption><thead><tr>${columns.map((name, c) => markup`<th class="${kinds[c]}">${name}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>${more}`;
}

export const note = (text: string): Html => markup`<p class="note">${text}</p>`;
export const grid = (...figures: Content[]): Html => markup`<div class="grid">${figures}</div>`;

/** Data for a page's script. No character of it can end the element. */
export function embed(id: string, data: unknown): Html {
  return markup`<script type="application/json" id="${id}">${new Html(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`;
}

/** A page that can load nothing from elsewhere, and run no script but these, which must use nothing outside themselves. */
export function page(title: string, body: Content, ...scripts: (() => void)[]): string {
  const source = scripts.map((script) => `(${script.toString()})();`).join('');
  const hash = createHash('sha256').update(source).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; script-src 'sha256-${hash}'`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>${title}</title><style>${new Html(STYLE)}</style></head>
<body>${body}<script>${new Html(source)}</script></body></html>
`.text;
}
