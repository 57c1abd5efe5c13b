import type { Handle, MpiLibrary, Requests } from "./library.js";

/** The requests that are under way, and what to do when each completes. One call to MPI tests them all. */
export class OpenRequests {
  private handles: Requests;
  private indices = new Int32Array(16);
  private readonly sequels: (() => void)[] = [];

  constructor(private readonly mpi: MpiLibrary) {
    this.handles = mpi.abi.requests(this.indices.length);
  }

  get count(): number {
    return this.sequels.length;
  }

  add(request: Handle, sequel: () => void): void {
    const { count, handles } = this;
    if (count === handles.length) {
      this.handles = this.mpi.abi.requests(2 * count);
      this.handles.set(handles as never);
      this.indices = new Int32Array(2 * count);
    }
    this.handles[count] = request as never;
    this.sequels.push(sequel);
  }

  /** Tells whether any completed. */
  poll(): boolean {
    const { handles, sequels } = this;
    const completed = this.count > 0 ? this.mpi.test(handles, this.count, this.indices) : 0;
    if (completed === 0) return false;
    // From the end, so that filling each gap with the last request moves none that has completed.
    const due = Array.from(this.indices.subarray(0, completed).sort().reverse(), (index) => {
      const sequel = sequels[index];
      handles[index] = handles[sequels.length - 1] as never;
      sequels[index] = sequels[sequels.length - 1];
      sequels.pop();
      return sequel;
    });
    for (const sequel of due) sequel();
    return true;
  }
}
