import * as vocabulary from 'givenly';
import givenly from 'givenly/eslint';
import tseslint from 'typescript-eslint';

// versions.wide.ts runs the rules' specs again with each of these changed.
const { Linter, RuleTester } = await import(process.env.ESLINT ?? 'eslint');
const isStockParser = process.env.PARSER === 'stock';

/** An import of each word of givenly that the texts say. */
export function importFor(...texts) {
  const said = new Set(texts.join().match(/\w+/g));
  const words = Object.keys(vocabulary).filter((word) => said.has(word));
  return `import { ${words.join(', ')} } from 'givenly';`;
}

const linter = new Linter();
const configWith = (rules) => [
  givenly.configs.recommended,
  { languageOptions: { parser: tseslint.parser }, rules },
];

export const lint = (code, rules = {}) => linter.verify(code, configWith(rules));
export const fixed = (code, rules = {}) => linter.verifyAndFix(code, configWith(rules)).output;
export const rulesBrokenBy = (code, rules = {}) =>
  lint(code, rules).map(({ ruleId, message }) => ruleId?.replace('givenly/', '') ?? message);

const isJavaScript = ({ code }) => !linter.verify(code, {}).some(({ fatal }) => fatal);

/**
 * Runs RuleTester.
 * A wrong case is `[code, text of the message, { fix } or { suggestion }]`. Code that does not name givenly
 * is the body of an async test, below `given`.
 */
export function testRule(name, { given = '', right, wrong }) {
  const inFile = (code, ...others) =>
    code.includes('givenly')
      ? code
      : `${importFor(given, code, ...others)}\n${given}\nit('works', async () => {\n${code}\n});`;
  const literally = (text) => new RegExp(text.replace(/[^\w\s…]/g, '\\$&'));
  const valid = right.map((code) => ({ name: code, code: inFile(code) }));
  const invalid = wrong.map(([code, text, { fix, suggestion } = {}]) => {
    const { messages } = givenly.rules[name].meta;
    const desc = Object.entries(messages).find(([id]) => /^(add|answerFirst)/.test(id))?.[1];
    const suggestions = suggestion ? [{ desc, output: inFile(suggestion, code) }] : [];
    return {
      name: code,
      code: inFile(code, fix, suggestion),
      output: fix ? inFile(fix, code) : null,
      errors: [text].flat().map((each) => ({ message: literally(each), suggestions })),
    };
  });
  const canParse = isStockParser ? isJavaScript : () => true;
  const tester = new RuleTester(isStockParser ? {} : { languageOptions: { parser: tseslint.parser } });
  tester.run(name, givenly.rules[name], { valid: valid.filter(canParse), invalid: invalid.filter(canParse) });
}
