const CHUNK_BITS = 10;
const CHUNK_LENGTH = 1 << CHUNK_BITS;

/** A list that grows by chunks: one array of a million items is copied to fresh pages each time it grows. */
export class Tape {
  private readonly chunks: unknown[][] = [];
  private chunk: unknown[] = [];
  private used = CHUNK_LENGTH;

  push(value: unknown): void {
    if (this.used === CHUNK_LENGTH) {
      this.chunks.push((this.chunk = new Array<unknown>(CHUNK_LENGTH)));
      this.used = 0;
    }
    this.chunk[this.used++] = value;
  }

  /** Fills `values` with the items from `start` on. */
  read(start: number, values: unknown[]): unknown[] {
    for (let index = 0, at = start; index < values.length; index++, at++) {
      values[index] = this.chunks[at >> CHUNK_BITS]?.[at & (CHUNK_LENGTH - 1)];
    }
    return values;
  }
}
