import { takesRest } from './arguments.js';
import type { Wanted } from '../model/call.js';

/** Whether the call is on a double that counts arguments, and has another number of them than `args`. */
export function differsInCount(args: readonly unknown[], call: Wanted): boolean {
  if (!call.member.double.settings.countsArguments) return false;
  return takesRest(args) ? call.args.length < args.length - 1 : call.args.length !== args.length;
}
