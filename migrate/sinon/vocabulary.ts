// sinon's words on a stub, by what they do.

export const isNarrowing = (word: string): boolean => /^(withArgs|on(First|Second|Third)?Call)$/.test(word);

export const isBehaviour = (word: string): boolean =>
  /^(returns(Arg|This)?|resolves(Arg|This)?|rejects|throws(Arg|Exception)?|calls(Fake|Arg\w*)|yields\w*|callThrough\w*|value|get|set|usingPromise|named)$/.test(
    word,
  );

/** A word that gives the stub back, or a part of it. */
export const isChained = (word: string): boolean => isNarrowing(word) || isBehaviour(word);

export const isUndoing = (word: string): boolean => /^(restore|reset|resetHistory|resetBehavior)$/.test(word);

/** What a stub has recorded. givenly's mocked functions have the same members. */
export const isRecord = (word: string): boolean =>
  /^((always|never|not)?[cC]alled\w*|(always)?([tT]hrew|[rR]eturned)|callCount|(first|second|third|last)Call|getCalls?|args|(first|last)Arg|thisValues|returnValues|exceptions|printf)$/.test(
    word,
  );

/** Members of a stub, or of one of its calls, that givenly lacks. */
export const isMissing = (word: string): boolean =>
  /^(yield(On|To|ToOn|Right)?|callArg\w*|invokeCallback|throwArg|wrappedMethod|isSinonProxy|displayName|callIds?|fakes|behaviors|defaultBehavior|errorsWithCallStack)$/.test(
    word,
  );

/** On a stub, only `addBehavior` or a plugin can have added such a word. */
export const isAdded = (word: string): boolean =>
  !(isChained(word) || isUndoing(word) || isRecord(word) || isMissing(word)) &&
  !(word in Function.prototype || /^(then|catch|finally|should)$/.test(word));

/** Other libraries and users' own objects have these words too. */
export const isCommonplace = (word: string): boolean =>
  /^(value|get|set|named|reset|throws|rejects|restore)$/.test(word);
