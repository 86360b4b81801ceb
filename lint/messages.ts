// All that the rules say. ESLint fills in the {{blanks}}.

export const WORDING = {
  'finish-stubbing': {
    description: 'Require a stubbing to have both a call and an answer',
    messages: {
      noAnswer: 'This stubbing has no answer. Add one: {{sentence}}.{{answer}}(…).',
      noMock:
        'This answer is for no call. Name the mock and the call: {{sentence}}.{{link}}(mock).method(…).',
      noCall: 'This answer is for no call. Name the call after the mock: {{sentence}}.method(…).',
      callOutside: '{{word}} takes the call, not the mock. Write {{spelling}}.',
      noStubbing:
        "This makes nothing lenient. Go on: {{sentence}}.given(…), or write setStrictness('lenient').",
      noBrackets: '{{word}} is never called, so the stubbing stops short. Write {{sentence}}(…).',
    },
  },
  'finish-verification': {
    description: 'Require a verification to say what it checks',
    messages: {
      noCheck: 'This checks nothing. Go on: {{sentence}}.should().method(…).',
      noCall: 'This checks nothing. Name the call that is wanted: {{sentence}}.method(…).',
      noArguments: 'This names a member and checks nothing. Call it: {{sentence}}(…).',
      noBrackets: '{{word}} is never called, so this checks nothing. Write {{spelling}}.',
    },
  },
  'no-misplaced-call': {
    description: 'Disallow a call where its mock belongs, as in verify(mock.method())',
    messages: {
      misplaced: 'This makes the call, and hands over its result. Put the call after the mock: {{spelling}}.',
      counted:
        'This makes the call, and hands over its result. Put the count after the mock, and the call last: {{spelling}}.',
    },
  },
  'await-timed-verification': {
    description: 'Require a verification with timeout or afterDelay to be awaited or returned',
    messages: {
      notAwaited: 'Nothing waits for this verification, so the test can end first. Write await {{sentence}}.',
      inCallback:
        '{{method}} does not wait for the verifications in its callback, so the test can end first. Await each in a for…of loop.',
      awaitsList:
        'await does not wait for the verifications in a list, so the test can end first. Write await Promise.all(…).',
      addAwait: 'Wait for it here.',
    },
  },
  'no-real-call-in-given': {
    description: "Disallow a stubbing that runs a spy's real code",
    messages: {
      runsRealCode:
        '{{call}} runs the real code while it is being stubbed. Put the answer first: {{spelling}}.',
      answerFirst: 'Put the answer first.',
    },
  },
  'no-matcher-in-expression': {
    description: 'Disallow a matcher in a template string, an operator or a conversion',
    messages: {
      text: "{{matcher}} turns into its description here, and matches nothing. Let one matcher stand for the whole text: startsWith('…'), contains('…') or matches(/…/).",
      json: '{{matcher}} is lost in JSON.stringify, and matches nothing. Match the whole text: argThat((text) => JSON.parse(text).id === 7).',
      built:
        '{{builder}} turns {{matcher}} into text, which no call has. Match the whole value: {{spelling}}.',
      logic: '{{operator}} takes {{matcher}} for a plain value. Write {{spelling}}.',
      operator:
        '{{operator}} takes {{matcher}} for a plain value. Let one matcher stand for the whole argument: gt(5) or argThat((value) => …).',
    },
  },
  'require-predicate-result': {
    description: 'Require a predicate to return its verdict',
    messages: {
      noVerdict: 'This function returns nothing, so it never holds. Return the verdict: {{spelling}}.',
      asserts:
        'This function returns nothing, so it never holds. For assertions, write assertArg((value) => { … }).',
      noPart: 'This function returns nothing, so all such values are equal. Return the part: {{spelling}}.',
      addReturn: 'Return the last expression.',
    },
  },
  'no-unused-mock': {
    description: 'Disallow a mock that is stubbed and never handed to anything',
    messages: {
      neverHanded:
        '{{name}} is stubbed, but nothing can call it. Hand it to the code under test, as in new Subject({{name}}), or delete it.',
    },
  },
  'require-mock-name': {
    description: 'Require a name for a mock of an interface or a function',
    messages: { unnamed: 'Failures cannot call this mock {{name}} until it is named: {{spelling}}.' },
  },
} as const;
