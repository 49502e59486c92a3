/** Bytes 0x80 to 0x9f of Windows-1252. The others are those of Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-16 and UTF-32 show in their byte-order mark or, as the text is mostly ASCII, in where the zero bytes are. */
function wideEncoding(bytes: Buffer): { width: 2 | 4; littleEndian: boolean } | undefined {
  const head = bytes.toString("hex", 0, 4);
  if (/^(fffe|(?!00)..00)0000/.test(head)) return { width: 4, littleEndian: true };
  if (/^0000(feff|00(?!00))/.test(head)) return { width: 4, littleEndian: false };
  if (/^(fffe|feff)/.test(head)) return { width: 2, littleEndian: head.startsWith("fffe") };
  const zeros = [0, 0];
  bytes.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const isWide = Math.abs(zeros[0] - zeros[1]) > bytes.length / 4;
  return isWide ? { width: 2, littleEndian: zeros[1] > zeros[0] } : undefined;
}

function decodeWide(bytes: Buffer, width: 2 | 4, littleEndian: boolean): string {
  const characters: string[] = [];
  for (let i = 0; i + width <= bytes.length; i += width) {
    const code = littleEndian ? bytes.readUIntLE(i, width) : bytes.readUIntBE(i, width);
    characters.push(code > 0x10ffff ? "\0" : String.fromCodePoint(code));
  }
  return characters.join("");
}

/** The text in a file's bytes. `assumed` names the code page that was taken where the bytes are not Unicode. */
export function decode(bytes: Buffer): { text: string; assumed?: string } {
  const wide = wideEncoding(bytes);
  if (wide) return { text: decodeWide(bytes, wide.width, wide.littleEndian).replace(/^\ufeff/, "") };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    const text = bytes.toString("latin1").replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
    return { text, assumed: "Windows-1252" };
  }
}
