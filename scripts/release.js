// Packs the built package and drafts its release notes. Only with --publish does it use the network.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const OUTPUT = '.tmp/release';
const NOTES = `${OUTPUT}/notes.md`;
/** By the first word of a commit's subject. */
const HEADINGS = { Add: 'Added', Fix: 'Fixed', Deprecate: 'Deprecated' };

const read = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();
const lines = (text) => text.split('\n').filter(Boolean);

function refuse(reason) {
  console.error(reason);
  process.exit(1);
}

function draftNotes(tag) {
  const [previous] = lines(
    read('git', 'tag', '--list', 'v[0-9]*', '--merged', 'HEAD', '--sort=-version:refname'),
  ).filter((other) => other !== tag);
  const subjects = lines(
    read('git', 'log', '--no-merges', '--reverse', '--format=%s', previous ? `${previous}..HEAD` : 'HEAD'),
  );
  const sections = [...Object.values(HEADINGS), 'Changed'].flatMap((heading) => {
    const items = subjects.filter((subject) => (HEADINGS[subject.split(' ')[0]] ?? 'Changed') === heading);
    return items.length > 0 ? [`## ${heading}\n\n${items.map((item) => `- ${item}`).join('\n')}`] : [];
  });
  const isApiChanged = previous && read('git', 'diff', '--name-only', previous, 'HEAD', '--', 'api') !== '';
  return `${[...sections, ...(isApiChanged ? [`The public API changed: \`git diff ${previous} ${tag} -- api\``] : [])].join('\n\n')}\n`;
}

function pack(manifest) {
  const [{ filename, files }] = JSON.parse(
    read('npm', 'pack', '--json', '--offline', '--ignore-scripts', '--pack-destination', OUTPUT),
  );
  const packed = new Set(files.map(({ path }) => `./${path}`));
  const targets = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry).flatMap(targets));
  const missing = targets(manifest.exports).filter((target) => !packed.has(target));
  if (missing.length > 0) refuse(`The package lacks ${missing.join(', ')}. Run \`npm run build\` first.`);
  return `./${OUTPUT}/${filename}`;
}

const isPublishing = process.argv.includes('--publish');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const tag = `v${manifest.version}`;
const isPrerelease = manifest.version.includes('-');
if (isPublishing && process.env.GITHUB_REF !== `refs/tags/${tag}`)
  refuse(`Only the release workflow publishes, on the tag ${tag}.`);

mkdirSync(OUTPUT, { recursive: true });
const tarball = pack(manifest);
writeFileSync(NOTES, draftNotes(tag));
console.log(`# ${manifest.name} ${manifest.version}\n\n${readFileSync(NOTES, 'utf8')}`);

for (const [command, ...args] of [
  [
    'npm',
    'publish',
    tarball,
    '--provenance',
    '--access',
    'public',
    '--tag',
    isPrerelease ? 'next' : 'latest',
  ],
  [
    'gh',
    'release',
    'create',
    tag,
    tarball,
    '--draft',
    '--verify-tag',
    '--notes-file',
    NOTES,
    `--prerelease=${isPrerelease}`,
  ],
]) {
  console.log(`${isPublishing ? 'Running' : 'Would run'}: ${command} ${args.join(' ')}`);
  if (isPublishing) execFileSync(command, args, { stdio: 'inherit' });
}
