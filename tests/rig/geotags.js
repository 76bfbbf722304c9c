// Gives a JPEG the position that a camera would.

const [ASCII, LONG, RATIONAL] = [2, 4, 5];

/** A directory of EXIF entries, each a tag, a type, a count and a value or its offset. */
function directory(entries) {
  const bytes = Buffer.alloc(2 + 12 * entries.length + 4);
  bytes.writeUInt16BE(entries.length);
  entries.forEach(([tag, type, count, value], place) => {
    const at = 2 + 12 * place;
    bytes.writeUInt16BE(tag, at);
    bytes.writeUInt16BE(type, at + 2);
    bytes.writeUInt32BE(count, at + 4);
    bytes.writeUInt32BE(value, at + 8);
  });
  return bytes;
}

/** North and east, in degrees. */
export function geotagged(jpeg, latitude, longitude) {
  const degrees = Buffer.alloc(48);
  const parts = [latitude, longitude].flatMap((value) => [Math.round(value * 1e6), 1e6, 0, 1, 0, 1]);
  parts.forEach((part, place) => degrees.writeUInt32BE(part, 4 * place));
  const letter = (text) => text.charCodeAt(0) << 24;
  const position = directory([
    [1, ASCII, 2, letter("N")],
    [2, RATIONAL, 3, 80],
    [3, ASCII, 2, letter("E")],
    [4, RATIONAL, 3, 104],
  ]);
  const head = Buffer.from("Exif\0\0MM\0*\0\0\0\x08", "latin1");
  const exif = Buffer.concat([head, directory([[0x8825, LONG, 1, 26]]), position, degrees]);
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from([0xff, 0xe1, 0, exif.length + 2]), exif, jpeg.subarray(2)]);
}
