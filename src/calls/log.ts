import {
  VERIFIED,
  type Access,
  type Call,
  type Log,
  type Member,
  type Reply,
  type Selection,
  type Stubbing,
} from '../model.js';
import { Tape } from './tape.js';

/** Calls, evenly spaced among all calls, that differ only in their arguments. */
interface Run {
  readonly stubbing: Stubbing | undefined;
  readonly thisValue: unknown;
  readonly reply: Reply | undefined;
  readonly arity: number;
  readonly start: number;
  step: number;
  count: number;
}

/** The calls after the last record. */
interface Packed {
  readonly member: Member;
  readonly runs: Run[];
  /** All their arguments, end to end. */
  readonly args: Tape;
  /** One flag for each call, as far as any has been verified. */
  verified: Uint8Array | undefined;
}

/**
 * An object for each of many calls costs several times the calls themselves in garbage collection.
 * So routine calls are packed, and become objects only when something other than a count asks for them.
 */
export class CallLog implements Log {
  size: number;
  private readonly records: Call[];
  private packed: Packed | undefined;

  constructor(records: Call[]) {
    this.records = records;
    this.size = records.length;
  }

  get calls(): Call[] {
    if (this.packed) this.unpack(this.packed);
    return this.records;
  }

  add(call: Call): void {
    this.size = this.calls.push(call);
  }

  remove(call: Call): void {
    if (this.calls.at(-1) !== call) return;
    this.records.pop();
    this.size--;
  }

  pack(
    member: Member,
    position: number,
    stubbing: Stubbing | undefined,
    thisValue: unknown,
    args: readonly unknown[],
    reply: Reply | undefined,
  ): void {
    const packed = (this.packed ??= { member, runs: [], args: new Tape(), verified: undefined });
    const arity = args.length;
    for (let index = 0; index < arity; index++) packed.args.push(args[index]);
    this.size++;
    const run = packed.runs.length > 0 ? packed.runs[packed.runs.length - 1] : undefined;
    if (
      run &&
      run.stubbing === stubbing &&
      run.thisValue === thisValue &&
      run.arity === arity &&
      run.reply === reply
    ) {
      if (run.count === 1) run.step = position - run.start;
      if (position === run.start + run.step * run.count) return void run.count++;
    }
    packed.runs.push({ stubbing, thisValue, reply, arity, start: position, step: 0, count: 1 });
  }

  select(access: Access, accepts: (args: readonly unknown[]) => boolean): Selection {
    const found: Call[] = [];
    for (const call of this.records) if (call.access === access && accepts(call.args)) found.push(call);
    const packed =
      this.packed && access === 'call'
        ? selectPacked(this.packed, this.size - this.records.length, accepts)
        : undefined;
    const markVerified = (): void => {
      for (const call of found) call.flags |= VERIFIED;
      packed?.markVerified();
    };
    return { count: found.length + (packed?.count ?? 0), markVerified };
  }

  private unpack({ member, runs, args, verified }: Packed): void {
    const { records } = this;
    let [index, at] = [0, 0];
    for (const { stubbing, thisValue, reply, arity, start, step, count } of runs) {
      for (let turn = 0; turn < count; turn++) {
        const [position, flags] = [start + step * turn, verified?.[index++] ? VERIFIED : 0];
        records.push({
          member,
          access: 'call',
          args: args.read(at, new Array<unknown>(arity)),
          thisValue,
          position,
          site: undefined,
          stubbing,
          result: reply?.value,
          flags,
        });
        at += arity;
      }
    }
    this.packed = undefined;
  }
}

function selectPacked(
  packed: Packed,
  size: number,
  accepts: (args: readonly unknown[]) => boolean,
): Selection {
  const verified = new Uint8Array(size);
  if (packed.verified) verified.set(packed.verified);
  let index = 0;
  let at = 0;
  let found = 0;
  for (const { arity, count } of packed.runs) {
    const args = new Array<unknown>(arity);
    for (const end = index + count; index < end; index++, at += arity) {
      if (!accepts(packed.args.read(at, args))) continue;
      verified[index] = 1;
      found++;
    }
  }
  return { count: found, markVerified: (): void => void (packed.verified = verified) };
}
