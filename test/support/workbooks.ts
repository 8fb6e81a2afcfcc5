import { deflateRawSync } from 'node:zlib';

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** Files are text, or bytes that are deflated already. Checksums are left zero and sizes understated, as in a forged archive. */
export function zip(files) {
  const [bodies, directory] = [[], []];
  let at = 0;
  for (const [name, content] of Object.entries(files)) {
    const packed = typeof content === 'string' ? deflateRawSync(content) : content;
    const head = Buffer.concat([words(20, 0, 8, 0, 0), longs(0, packed.length, 1), words(name.length, 0)]);
    directory.push(longs(0x02014b50), words(20), head, words(0, 0, 0), longs(0, at), Buffer.from(name));
    bodies.push(longs(0x04034b50), head, Buffer.from(name), packed);
    at += 30 + name.length + packed.length;
  }
  const [count, listed] = [Object.keys(files).length, Buffer.concat(directory)];
  return Buffer.concat([
    ...bodies,
    listed,
    longs(0x06054b50),
    words(0, 0, count, count),
    longs(listed.length, at),
    words(0),
  ]);
}

export function sheetXml(rows) {
  const cell = (value) =>
    typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData></worksheet>`;
}

export const workbook = (sheet) =>
  zip({
    'xl/workbook.xml': '<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="a" Target="one.xml"/></Relationships>',
    'xl/one.xml': sheet,
  });
