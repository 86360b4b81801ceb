import { code, type Code } from './code.js';

/** What givenly has no word for. Each is added at the end of a file that needs it. */
export const LOCAL_FUNCTIONS: Readonly<Record<string, Code>> = {
  createMockSandbox: code`/** Keeps doubles until they are restored, as a sandbox does. */
function $createMockSandbox() {
  const doubles«: any[]» = [];
  return {
    add(double«: any») {
      doubles.push(double);
      return double;
    },
    restore: () => doubles.splice(0).reverse().forEach((each) => $restore(each)),
  };
}`,
  createResettableSandbox: code`/** Keeps doubles until they are restored, as a sandbox does. */
function $createResettableSandbox() {
  const doubles«: any[]» = [];
  const mocks = () => doubles.filter((each) => $mockingDetails(each).isMock);
  return {
    add(double«: any») {
      doubles.push(double);
      return double;
    },
    reset: () => mocks().forEach((each) => $reset(each)),
    resetHistory: () => mocks().forEach((each) => $clearInvocations(each)),
    restore: () => doubles.splice(0).reverse().forEach((each) => $restore(each)),
  };
}`,
  yields: code`/** Calls the first function among the arguments, and gives its result. */
function $yields(...values«: unknown[]») {
  return $answer((...args) => args.filter((each) => typeof each === 'function')[0](...values));
}`,
  yieldsRight: code`/** Calls the last function among the arguments, and gives its result. */
function $yieldsRight(...values«: unknown[]») {
  return $answer((...args) => args.filter((each) => typeof each === 'function').pop()(...values));
}`,
  yieldsTo: code`/** Calls that method of the first argument that has it, and gives its result. */
function $yieldsTo(key«: string», ...values«: unknown[]») {
  return $answer((...args) => args.filter((each) => each && typeof each[key] === 'function')[0][key].call(undefined, ...values));
}`,
  callsArgWith: code`/** Calls that argument, and gives its result. */
function $callsArgWith(index«: number», ...values«: unknown[]») {
  return $answer((...args) => args[index](...values));
}`,
  callBack: code`/** For each call so far, calls that argument, or the first that is a function. */
function $callBack(stub«: any», index«: number | 'first'», ...values«: unknown[]») {
  const calls = $mockingDetails(stub).invocations.map((call«: any») => call.args);
  if (calls.length === 0) throw new Error('The mock was never called, so it has no callback.');
  return calls.map((args) =>
    (index === 'first' ? args.filter((each«: unknown») => typeof each === 'function')[0] : args[index])(...values),
  );
}`,
  onNextTick: code`/** Runs an answer once the call has returned. */
function $onNextTick(later«: (call: any) => unknown») {
  return (call«: unknown») => process.nextTick(() => later(call));
}`,
  inTurn: code`/** Runs two answers, and gives the result of the second. */
function $inTurn(first«: (call: any) => unknown», second«: (call: any) => unknown») {
  return (call«: unknown») => {
    first(call);
    return second(call);
  };
}`,
  aCallOfLength: code`/** Wants a call with just that many arguments, counting \`undefined\`. With a mock, it must be the only call of that. */
function $aCallOfLength(length«: number», mock«?: any») {
  return $verificationMode(
    (mock ? 'its only call' : 'a call') + ' to have ' + length + ' argument(s)',
    (calls) => calls.some((call) => call.args.length === length) && (!mock || mock.callCount === 1),
  );
}`,
  asMatcher: code`/** Takes a matcher that was written for ts-mockito. */
function $asMatcher(custom«: any»)«: any» {
  return $argThat((actual) => custom.match(actual));
}`,
  asError: code`/** Takes a string for the name of an error. */
function $asError(reason«: unknown») {
  return typeof reason === 'string' ? Object.assign(new Error(), { name: reason }) : reason || new Error('Error');
}`,
  partly: code`/** Matches a value that has at least these fields and items, at any depth. */
function $partly(wanted«: any», isWhole = true)«: any» {
  if (Array.isArray(wanted)) return $arrayContaining(wanted.map((item) => $partly(item, false)));
  if (!isWhole && (!wanted || Object.getPrototypeOf(wanted) !== Object.prototype)) return wanted;
  const fields«: any» = {};
  for (const key of Object.keys(wanted)) fields[key] = $partly(wanted[key], false);
  return $objectContaining(fields);
}`,
  verifyFirstCalls: code`/** Checks that both calls were made, and which was made first. */
function $verifyFirstCalls(one«: (mode: any) => void», order«: 'before' | 'after'», other«: (mode: any) => void») {
  const firsts«: number[]» = [];
  const first = (index«: number») =>
    $verificationMode('a call', ([call]) => !!call && (firsts[index] = call.sequenceNumber) >= 0);
  one(first(0));
  other(first(1));
  const isBefore = Number(firsts[0]) < Number(firsts[1]);
  if (isBefore !== (order === 'before')) throw new Error('The one call did not come ' + order + ' the other.');
}`,
};

/** The names of a file's own sandboxes, with a number if it has several. */
export const SANDBOX_NAME = /^(shared)?[mM]ockSandbox\d*$/;
