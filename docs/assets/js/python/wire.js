// Reads the format that viraly/figures/wire.py writes.

/**
 * @param {ArrayBuffer} buffer
 * @returns {any}
 */
export function unpack(buffer) {
  const length = new DataView(buffer).getUint32(0, true);
  const message = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
  const values = new Float64Array(buffer, 4 + length);
  for (const panel of message.panels) {
    for (const trace of panel.data) {
      for (const axis of ["x", "y"]) {
        const [start, count] = trace[axis];
        trace[axis] = values.slice(start, start + count);
      }
    }
  }
  return message;
}
