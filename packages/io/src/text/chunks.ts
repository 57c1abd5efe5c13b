/** Short enough to stay in the cache, and to let a writer notice an abort. */
const CHUNK_LENGTH = 2 ** 16;

/** Joins `item(0)` to `item(count − 1)`, a bounded piece at a time. */
export function* textChunks(count: number, item: (index: number) => string): Generator<string> {
  for (let index = 0; index < count; ) {
    let text = "";
    while (index < count && text.length < CHUNK_LENGTH) text += item(index++);
    yield text;
  }
}
