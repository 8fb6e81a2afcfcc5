/** Small meshes as lists of faces, and the files that hold them. */

const range = (count) => [...Array(count).keys()];

/** Aft, fore, starboard, port, bottom and top, with normals outward. */
export function block(x, y, z) {
  const faces = [
    '000 001 011 010',
    '100 110 111 101',
    '000 100 101 001',
    '010 011 111 110',
    '000 010 110 100',
    '001 101 111 011',
  ];
  return faces.map((face) => face.split(' ').map(([i, j, k]) => [x[i], y[j], z[k]]));
}

function grid(count, pointAt) {
  return range(count).flatMap((i) =>
    range(count).map((j) => [pointAt(i, j), pointAt(i + 1, j), pointAt(i + 1, j + 1), pointAt(i, j + 1)]),
  );
}

/** A parallelogram in count × count panels. */
export const split = ([a, b, , d], count) =>
  grid(count, (i, j) => a.map((value, n) => value + ((b[n] - value) * i + (d[n] - value) * j) / count));

/** The wetted port half, with its origin amidships in the waterline. */
export function wigley(lengthM, breadthM, draughtM, count) {
  return grid(count, (i, j) => {
    const [along, down] = [(2 * i) / count - 1, j / count];
    return [(along * lengthM) / 2, (breadthM / 2) * (1 - along ** 2) * (1 - down ** 2), -down * draughtM];
  });
}

export const moved = (faces, move) => faces.map((face) => face.map(move));
export const triangles = (faces) =>
  faces.flatMap((face) => face.slice(2).map((corner, i) => [face[0], face[i + 1], corner]));

const spelt = (point) => point.map((value) => value.toExponential(8)).join(' ');

export function textStl(faces) {
  const facets = triangles(faces).map(
    (face) =>
      `facet normal 0 0 0\nouter loop\n${face.map((point) => `vertex ${spelt(point)}\n`).join('')}endloop\nendfacet\n`,
  );
  return `solid hull\n${facets.join('')}endsolid hull\n`;
}

export function binaryStl(faces, header) {
  const all = triangles(faces);
  const bytes = Buffer.alloc(84 + 50 * all.length);
  bytes.write(header);
  bytes.writeUInt32LE(all.length, 80);
  all.forEach((face, n) => face.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * n + 4 * i)));
  return bytes;
}

export function gdf(faces, flags, scales = '1.0 9.81') {
  return `Hull\n${scales} ULEN GRAV\n${flags} ISX ISY\n${faces.length}\n${faces.flat().map(spelt).join('\n')}\n`;
}

function numbered(faces, first) {
  const points = [...new Set(faces.flat().map(spelt))];
  const nodes = points.map((point, i) => `${i + first} ${point}`).join('\n');
  return [nodes, faces.map((face) => face.map((point) => points.indexOf(spelt(point)) + first))];
}

export function nemoh(faces, flag) {
  const [nodes, panels] = numbered(faces, 1);
  return `2 ${flag}\n${nodes}\n0 0. 0. 0.\n${panels.map(([a, b, c, d = a]) => `${a} ${b} ${c} ${d}`).join('\n')}\n0 0 0 0\n`;
}

export function hydroStar(faces, setting, type) {
  const [nodes, panels] = numbered(faces, 0);
  const rows = panels.map((ids, i) => (type === 1 ? [i + 1, ...ids] : ids).join(' ')).join('\n');
  return `PROJECT hull\n${setting}\nCOORDINATES\n${nodes}\nENDCOORDINATES\nPANEL TYPE ${type}\n${rows}\nENDPANEL\nENDFILE\n`;
}
