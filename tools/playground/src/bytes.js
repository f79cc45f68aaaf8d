// Base64 and compression.

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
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
 * @param {BlobPart} content
 * @param {CompressionStream | DecompressionStream} stream
 */
export async function transform(content, stream, limit = Infinity) {
  let size = 0;
  const meter = new TransformStream({
    transform(chunk, output) {
      if ((size += chunk.length) > limit) throw new RangeError("it holds too much text");
      output.enqueue(chunk);
    },
  });
  const reader = new Blob([content]).stream().pipeThrough(stream).pipeThrough(meter).getReader();
  const chunks = [];
  for (let next; !(next = await reader.read()).done;) chunks.push(next.value);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
