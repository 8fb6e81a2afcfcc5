import { decodeText } from '../../../files.js';
import { isGdf, readGdf } from './gdf.js';
import { isHydroStar, readHydroStar } from './hydrostar.js';
import { isNemoh, readNemoh } from './nemoh.js';
import { failAt, type SourceMesh } from './source.js';
import { isBinaryStl, isTextStl, readBinaryStl, readTextStl } from './stl.js';

/** Null for a binary file. */
export function meshTextOf(bytes: Uint8Array): string | null {
  if (isBinaryStl(bytes)) return null;
  const text = decodeText(bytes);
  return text.includes('\0') ? null : text;
}

function readText(text: string, path: string): SourceMesh {
  if (text.trim() === '') failAt(path, 1, 'the file is empty. Export or copy it again.');
  if (isTextStl(text)) return readTextStl(text, path);
  if (isHydroStar(text)) return readHydroStar(text, path);
  if (isNemoh(text, path)) return readNemoh(text, path);
  if (isGdf(text, path)) return readGdf(text, path);
  return failAt(
    path,
    1,
    'this does not begin like an STL, WAMIT GDF, NEMOH or HydroStar mesh. Check its first lines, or export the hull as STL.',
  );
}

/** The content tells the format, since programs share their extensions. `path` is for messages. */
export function parseMesh(bytes: Uint8Array, path: string, text = meshTextOf(bytes)): SourceMesh {
  // DOS programs end a file with Ctrl-Z.
  const mesh =
    text === null ? readBinaryStl(bytes, path) : readText(text.replace(/\r\n?/g, '\n').replace('\x1a', ''), path);
  if (mesh.faces.length === 0) failAt(path, 1, 'the mesh has no faces. Export or copy it again.');
  return mesh;
}
