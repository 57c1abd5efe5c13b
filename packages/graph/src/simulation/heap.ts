/** A binary heap of ids: the lowest key first, and among equals the lowest id. */
export class IdHeap {
  readonly ids: number[] = [];

  constructor(private readonly keys: Float64Array) {}

  precedes(a: number, b: number): boolean {
    return this.keys[a] < this.keys[b] || (this.keys[a] === this.keys[b] && a < b);
  }

  push(id: number): void {
    this.rise(this.ids.length, id);
  }

  takeFirst(): number {
    const { ids } = this;
    const first = ids[0];
    // The gap sinks to a leaf, and is filled from the end.
    let gap = 0;
    for (let child = 1; child < ids.length; gap = child, child = 2 * gap + 1) {
      if (child + 1 < ids.length && this.precedes(ids[child + 1], ids[child])) child++;
      ids[gap] = ids[child];
    }
    this.fill(gap);
    return first;
  }

  takeLast(): number {
    const { ids } = this;
    let leaf = ids.length >> 1;
    for (let at = leaf + 1; at < ids.length; at++) if (this.precedes(ids[leaf], ids[at])) leaf = at;
    const last = ids[leaf];
    this.fill(leaf);
    return last;
  }

  private fill(leaf: number): void {
    const id = this.ids.pop() as number;
    if (leaf < this.ids.length) this.rise(leaf, id);
  }

  private rise(from: number, id: number): void {
    const { ids } = this;
    let at = from;
    for (; at > 0 && this.precedes(id, ids[(at - 1) >> 1]); at = (at - 1) >> 1) ids[at] = ids[(at - 1) >> 1];
    ids[at] = id;
  }
}
