// Downloads the runtime's files, reporting progress and noticing one that is cut short.

/**
 * Download a file, and let `consume` read it as it arrives.
 * @template T
 * @param {RuntimeFile} runtimeFile
 * @param {RequestCache} cache
 * @param {(bytes: number) => void} onBytes
 * @param {(body: ReadableStream) => Promise<T>} consume
 * @returns {Promise<T>}
 */
export async function download({ file, size }, cache, onBytes, consume) {
  const response = await fetch(new URL(file, import.meta.url), { cache }).catch(() => null);
  if (!response?.ok || !response.body) {
    throw new Error(`the download of ${file} failed (${response ? `HTTP ${response.status}` : "no connection"})`);
  }
  const reader = response.body.getReader();
  let received = 0;
  // A failure rejects this promise itself: whoever reads a broken stream learns nothing of the cause.
  return new Promise((resolve, reject) => {
    const body = new ReadableStream({
      async pull(controller) {
        const chunk = await reader.read().catch(() => null);
        if (chunk?.value) {
          received += chunk.value.length;
          onBytes(chunk.value.length);
          controller.enqueue(chunk.value);
        } else if (chunk && received === size) controller.close();
        else reject(new Error(`the download of ${file} was cut short`));
      },
    });
    consume(body).then(resolve, reject);
  });
}
