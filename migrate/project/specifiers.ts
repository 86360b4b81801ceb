import { dirname, resolve } from 'node:path';

const stemOf = (path: string): string => path.replaceAll('\\', '/').replace(/\.([cm]?[jt]s|[jt]sx)$/, '');

export function specifiersIn(text: string): string[] {
  return [...text.matchAll(/\b(?:from|import|require)\s*\(?\s*['"]([^'"\r\n]+)['"]/g)].map(
    (match) => match[1] as string,
  );
}

/** Gives what finds the file, among these, that an import means. */
export function resolverFor(
  paths: readonly string[],
): (specifier: string, from: string) => string | undefined {
  const byStem = new Map<string, string>();
  const byName = new Map<string, string[]>();
  for (const path of paths) {
    const stem = stemOf(path);
    for (const each of new Set([stem, stem.replace(/\/index$/, '')])) {
      if (!byStem.has(each) || (each === stem && /\.[cm]?tsx?$/.test(path))) byStem.set(each, path);
      const name = each.slice(each.lastIndexOf('/') + 1);
      byName.set(name, [...(byName.get(name) ?? []), each]);
    }
  }
  return (specifier, from) => {
    if (specifier.startsWith('.')) return byStem.get(stemOf(resolve(dirname(from), specifier)));
    // An alias, such as `@test/mocks/users`, is known by how it ends.
    const parts = stemOf(specifier).split('/');
    const named = parts.length > 1 ? (byName.get(parts.at(-1) as string) ?? []) : [];
    const tails = [parts.join('/').replace(/^[@#~]\/?/, ''), parts.slice(1).join('/')];
    const found = tails
      .map((tail) => named.filter((stem) => stem.endsWith(`/${tail}`)))
      .find((list) => list.length > 0);
    return found?.length === 1 && !/^(sinon|ts-mockito|givenly|node:)/.test(specifier)
      ? byStem.get(found[0] as string)
      : undefined;
  };
}
