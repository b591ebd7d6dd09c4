function tableOf(shift: (remainder: number) => number, place: (byte: number) => number) {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let remainder = place(byte);
    for (let bit = 0; bit < 8; bit++) remainder = shift(remainder);
    return remainder;
  });
}

const XMODEM = tableOf(
  (remainder) => (remainder << 1) ^ (remainder & 0x8000 ? 0x1021 : 0),
  (byte) => byte << 8,
);

const ARC = tableOf(
  (remainder) => (remainder >>> 1) ^ (remainder & 1 ? 0xa001 : 0),
  (byte) => byte,
);

/**
 * Version 1's checksum: CRC-16/XMODEM, not of the bytes on the wire but of the low byte of each
 * UTF-16 code unit of the text. The two agree only for ASCII.
 */
export function checksumV1(text: string): number {
  let crc = 0;
  for (let i = 0; i < text.length; i++) {
    crc = ((crc << 8) & 0xffff) ^ (XMODEM[((crc >>> 8) ^ text.charCodeAt(i)) & 0xff] ?? 0);
  }
  return crc;
}

/** Version 2's checksum: CRC-16/ARC of the bytes. */
export function checksumV2(bytes: Uint8Array): number {
  let crc = 0;
  // Indexing is several times faster here than an iterator.
  for (let i = 0; i < bytes.length; i++) {
    crc = (crc >>> 8) ^ (ARC[(crc ^ (bytes[i] ?? 0)) & 0xff] ?? 0);
  }
  return crc;
}
