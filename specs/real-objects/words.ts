import { mockConstruction, mockMethod, mockModule, mockStatic, mockValue, spy } from 'givenly';

/** Each word that puts a double on a real object, as a way to change the function or class at `key`. */
export const DOUBLING = {
  spy: (holder) => spy(holder),
  mockStatic: (holder) => mockStatic(holder),
  mockMethod: (holder, key) => mockMethod(holder, key),
  mockConstruction: (holder, key) => mockConstruction(holder, key),
  mockModule: (holder) => mockModule(holder),
};

export const WORDS = {
  ...DOUBLING,
  mockValue: (holder, key) => mockValue(holder, key, function replacement() {}),
};

/** The words that run no real code. */
export const MOCKING = Object.fromEntries(Object.entries(DOUBLING).filter(([name]) => name !== 'spy'));

/** Declares a story once for each word of a table. */
export function forEachOf(words, title, story) {
  for (const [name, word] of Object.entries(words)) it(`${name} ${title}`, () => story(word, name));
}

export const descriptorsOf = (...holders) =>
  holders.map((holder) => Object.getOwnPropertyDescriptors(holder));
