import { expect } from 'chai';
import { MisuseError, mockFn, then, VerificationError } from 'givenly';

export function failureOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure, but there was none.');
}

export async function rejectionOf(promise) {
  try {
    await promise;
  } catch (error) {
    return error;
  }
  throw new Error('Expected a rejection, but there was none.');
}

export function expectFault(error, type, code, text?) {
  if (!(error instanceof type)) throw error;
  expect(error.code, error.message).to.equal(code);
  if (text !== undefined) expect(error.message).to.include(text);
  return error;
}

export const expectMisuse = (action, code, text?) => expectFault(failureOf(action), MisuseError, code, text);

export const expectFailure = (action, code, text?) =>
  expectFault(failureOf(action), VerificationError, code, text);

/** A message with its line numbers and column padding taken out, for pinning. */
export const pinned = (error) => error.message.replace(/ {3,}at (\S*\/)?(\S+?):\d+:\d+/g, '   at $2');

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Runs `action`, and gives the rejections that nobody handled. */
export async function unhandledRejectionsOf(action) {
  const seen: unknown[] = [];
  const others = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => seen.push(reason));
  try {
    await action();
    await pause(5);
  } finally {
    process.removeAllListeners('unhandledRejection');
    for (const listener of others) process.on('unhandledRejection', listener);
  }
  return seen;
}

/** Whether a call with `actual` is verified by `wanted`. */
export function accepts(wanted, actual) {
  const handle = mockFn();
  handle(actual);
  try {
    then(handle).should()(wanted);
    return true;
  } catch (error) {
    if (error instanceof VerificationError) return false;
    throw error;
  }
}
