/** Longer than any object's path. What is cut to this length fails as an input, in its turn. */
export const MAX_LINE_LENGTH = 4096;

/** The paths in a body, `batchSize` at a time. Any bytes will do: a bad path is a task's error. */
export async function* inputBatches(
  body: AsyncIterable<Buffer> | Iterable<Buffer>,
  batchSize: number,
): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let batch: string[] = [];
  let unfinished = '';

  function* take(lines: string[]): Generator<string[]> {
    for (const line of lines) {
      const path = line.slice(0, MAX_LINE_LENGTH).replace(/\r$/, '');
      if (path.trim() === '') continue;
      if (batch.push(path.replace(/[\0\p{Surrogate}]/gu, '\ufffd')) < batchSize) continue;
      yield batch;
      batch = [];
    }
  }

  for await (const chunk of body) {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split('\n');
    unfinished = lines.pop()?.slice(0, MAX_LINE_LENGTH) ?? '';
    yield* take(lines);
  }
  yield* take([unfinished + decoder.decode()]);
  if (batch.length > 0) yield batch;
}
