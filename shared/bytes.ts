/** The result has memory of its own: `Buffer.concat` may use a shared pool, of which a thread would be sent the whole. */
export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(pieces.reduce((total, { length }) => total + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
