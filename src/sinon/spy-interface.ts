import { brandOf, CALLS } from '../brands.js';
import { callsOf, checkRecorded } from '../calls/ledgers.js';
import { subjectOf, type Subject } from '../identity.js';
import { assign, create, entries, setPrototypeOf } from '../intrinsics.js';
import { THREW, type Call } from '../model.js';
import { notAMock } from '../wording/misuse.js';
import { formatForSinonChai } from '../wording/chai.js';
import { ORDERINGS, QUESTIONS, type Inquiry, type Question } from './questions.js';

// The part of sinon's spy interface that sinon-chai reads, answered from givenly's own records.

export function inquiryInto(subject: Subject): Inquiry {
  checkRecorded(subject.double);
  return inquiryOver(
    subject.name,
    callsOf(subject).filter((call) => call.access === 'call'),
  );
}

function inquiryOver(name: string, calls: readonly Call[]): Inquiry {
  return { name, calls, evidence: calls, wantedArgs: undefined };
}

/** The inquiry behind a view from `spyView` or `getCall`. */
export function inquiryBehind(value: unknown): Inquiry | undefined {
  const inquiry = brandOf(value, CALLS);
  return typeof inquiry === 'object' ? (inquiry as Inquiry) : undefined;
}

function inquiryOf(value: unknown, word: string): Inquiry {
  const subject = subjectOf(value);
  const inquiry = subject ? inquiryInto(subject) : inquiryBehind(value);
  if (!inquiry) throw notAMock(word, value);
  return inquiry;
}

function method(word: string, body: (inquiry: Inquiry, args: unknown[]) => unknown): PropertyDescriptorMap {
  function value(this: unknown, ...args: unknown[]): unknown {
    return body(inquiryOf(this, word), args);
  }
  return { [word]: { value, writable: true, configurable: true } };
}

function getter(word: string, read: (inquiry: Inquiry) => unknown): PropertyDescriptorMap {
  function get(this: unknown): unknown {
    return read(inquiryOf(this, word));
  }
  return { [word]: { get, configurable: true } };
}

function asking(
  word: string,
  question: Question,
  holds: (found: number, all: number) => boolean,
): PropertyDescriptorMap {
  return method(word, (inquiry, args) => {
    inquiry.evidence = question(inquiry, args);
    return inquiry.evidence.length > 0 && holds(inquiry.evidence.length, inquiry.calls.length);
  });
}

function ordering([word, holds]: [
  string,
  (...positions: [number, number, number, number]) => boolean,
]): PropertyDescriptorMap {
  const span = ({ calls }: Inquiry): [number, number] => [
    calls[0]?.position ?? Infinity,
    calls.at(-1)?.position ?? Infinity,
  ];
  return method(
    word,
    (inquiry, [other]) =>
      inquiry.calls.length > 0 && holds(...span(inquiry), ...span(inquiryOf(other, word))),
  );
}

const merge = (parts: PropertyDescriptorMap[]): PropertyDescriptorMap =>
  assign({}, ...parts) as PropertyDescriptorMap;

const CALL_INTERFACE = merge([
  ...entries(QUESTIONS).map(([word, question]) => asking(word, question, () => true)),
  ...entries(ORDERINGS).map(ordering),
]);

export const SPY_INTERFACE = merge([
  CALL_INTERFACE,
  ...entries(QUESTIONS).map(([word, question]) =>
    asking(`always${word.charAt(0).toUpperCase()}${word.slice(1)}`, question, (found, all) => found === all),
  ),
  asking('calledOnceWith', QUESTIONS.calledWith, (_, all) => all === 1),
  asking('calledOnceWithExactly', QUESTIONS.calledWithExactly, (_, all) => all === 1),
  getter('callCount', ({ calls }) => calls.length),
  getter('called', ({ calls }) => calls.length > 0),
  ...['calledOnce', 'calledTwice', 'calledThrice'].map((word, index) =>
    getter(word, ({ calls }) => calls.length === index + 1),
  ),
  ...['firstCall', 'secondCall', 'thirdCall'].map((word, index) =>
    getter(word, (inquiry) => callView(inquiry, index)),
  ),
  getter('lastCall', (inquiry) => callView(inquiry, -1)),
  method('getCall', (inquiry, [index]) => callView(inquiry, Number(index))),
  method('printf', (inquiry, [format, ...args]) => formatForSinonChai(String(format), args, inquiry)),
]);

const SPY_VIEW = create(Function.prototype, SPY_INTERFACE) as object;

/** A spy that stands for the inquiry's calls, whatever they were made on. */
export function spyView(inquiry: Inquiry): object {
  return assign(setPrototypeOf(() => undefined, SPY_VIEW) as object, { [CALLS]: inquiry });
}

/** As in sinon: `null` if there is no such call, and a negative index counts from the end. */
export function callView({ name, calls }: Inquiry, index: number): object | null {
  const call = calls.at(index);
  if (!call) return null;
  const inquiry = inquiryOver(name, [call]);
  const threw = (call.flags & THREW) !== 0;
  const view = create(Object.prototype, {
    ...CALL_INTERFACE,
    [CALLS]: { value: inquiry },
    proxy: { value: spyView(inquiry) },
  }) as object;
  return assign(view, {
    args: call.args,
    thisValue: call.thisValue,
    returnValue: threw ? undefined : call.result,
    exception: threw ? call.result : undefined,
  });
}
