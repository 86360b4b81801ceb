import { historyOf } from '../calls/history.js';
import { matchArguments } from '../matching/arguments.js';
import { holdsMatcher } from '../matching/search.js';
import { wantedText } from '../messages/calls.js';
import type { Wanted } from '../model/call.js';
import type { Double } from '../model/double.js';
import type { DefaultReply } from '../model/stubbing.js';
import { createObjectMock } from './object-mock.js';

/** A new mock, named after the call that gives it. */
export function mockOfResult(call: Wanted, defaultReply: DefaultReply | undefined): Double {
  const { settings } = call.member.double;
  return createObjectMock(wantedText(call, 60), {
    ...settings,
    defaultReply,
    without: undefined,
    methodName: undefined,
  });
}

/** The mock that a link of a deep stub leads to. Equal calls lead to the same one. */
export function childOf({ member, access, args }: Wanted, defaultReply: DefaultReply | undefined): Double {
  if (access === 'get' && member.child) return member.child;
  const history = historyOf(member);
  const isPattern = holdsMatcher(args);
  const known = isPattern
    ? undefined
    : history.children.find(({ link }) => link?.isPattern === false && matchArguments(link.args, args));
  if (known) return known;
  const link = { member, access, args, isPattern };
  const child = mockOfResult(link, defaultReply);
  child.link = link;
  history.children = [...history.children, child];
  return child;
}
