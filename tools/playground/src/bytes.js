// Base64 and compression.

const pieceSize = 8192;

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let start = 0; start < bytes.length; start += pieceSize) {
    binary += String.fromCharCode(...bytes.subarray(start, start + pieceSize));
  }
  return btoa(binary);
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; ++index) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/**
 * Compresses or decompresses. Throws a RangeError as soon as the result passes `limit` bytes.
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {CompressionStream | DecompressionStream} stream
 */
export async function transform(bytes, stream, limit = Infinity) {
  const source = new ReadableStream({
    start(output) {
      // In pieces, so that a small input cannot grow far past the limit in one go.
      for (let start = 0; start < bytes.length; start += pieceSize) {
        output.enqueue(bytes.subarray(start, start + pieceSize));
      }
      output.close();
    },
  });
  const reader = source.pipeThrough(stream).getReader();
  /** @type {{start: number, chunk: Uint8Array}[]} */
  const chunks = [];
  let size = 0;
  for (let next; !(next = await reader.read()).done; size += next.value.length) {
    if (size + next.value.length > limit) throw new RangeError("it holds too much text");
    chunks.push({ start: size, chunk: next.value });
  }
  const result = new Uint8Array(size);
  for (const { start, chunk } of chunks) result.set(chunk, start);
  return result;
}
