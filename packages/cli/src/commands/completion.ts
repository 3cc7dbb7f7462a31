import { BUILT_IN_CONFIGURATIONS } from '@fornax/config';
import { diagnosticsOf } from '@fornax/engine';
import { type Listing, survey } from '@fornax/plugin-make/list';
import type { Command, Option } from 'commander';
import { builderFor } from '../api.ts';
import { loadProjectAlone } from '../load-project.ts';

/** Both scripts ask `fornax completion SHELL -- WORD…` on each Tab. With no answer they offer files. */
export const COMPLETION_SCRIPTS = {
  bash: `_fornax() {
  local name quoted typed=\${2//\\\\/}
  COMPREPLY=()
  while IFS= read -r name; do
    printf -v quoted %q "$name"
    [[ $name == "\${typed#[\\"\\']}"* ]] && COMPREPLY+=("$quoted")
  done < <("\${1/#\\~/$HOME}" completion bash -- "\${COMP_WORDS[@]:1:COMP_CWORD-1}" "$2" 2>/dev/null)
  return 0
}
complete -o default -F _fornax fornax
`,
  zsh: `#compdef fornax
_fornax() {
  local -a names
  names=(\${(f)"$(\${~words[1]} completion zsh -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
  compset -P '--[a-z-]##='
  compadd -a names || _files
}
if [[ $funcstack[1] == _fornax ]]; then _fornax; else compdef _fornax fornax; fi
`,
};

/** A Tab must not wait for a running build's lock, or for the first scan of a large tree. */
const PATIENCE_MS = 2000;

const namesOf = (items: readonly { name: string }[]) => items.map(({ name }) => name);
const buildable = ({ targets, tasks }: Listing) => namesOf([...targets, ...tasks]);
const programs = ({ targets }: Listing) => namesOf(targets.filter(({ kind }) => kind === 'executable'));
const OPERANDS = new Map<string, (listing: Listing) => string[]>([
  ['build', buildable],
  ['watch', buildable],
  ['graph', buildable],
  ['run', (listing) => [...programs(listing), ...namesOf(listing.tasks)]],
  ['debug', programs],
  ['pgo', programs],
  ['install', ({ targets }) => namesOf(targets)],
  ['test', ({ tests }) => tests],
]);

/** What may stand in place of the last of `typed`, the words after `fornax`. */
export async function completions(program: Command, typed: readonly string[]): Promise<string[]> {
  // Bash makes a word of the = in --config=debug, and zsh does not.
  const words = typed.flatMap((word) => /^(--[\w-]+)=(.*)$/.exec(word)?.slice(1) ?? (word === '=' ? [] : word));
  const current = words.pop() ?? '';
  if (words.includes('--')) return [];
  let command: Command | undefined;
  let awaited: Option | undefined;
  let directory: string | undefined;
  const options = () => [...program.options, ...(command?.options ?? [])];
  for (const word of words) {
    if (awaited?.short === '-C') directory = word.replace(/\\(.)/g, '$1');
    if (!awaited) command ??= program.commands.find((each) => each.name() === word);
    awaited = awaited
      ? undefined
      : options().find(({ short, long, required }) => required && [short, long].includes(word));
  }
  if (awaited)
    return awaited.long === '--config'
      ? (await listingOf(directory, false)).configurations
      : (awaited.argChoices ?? []);
  if (current.startsWith('-')) return [...options().flatMap(({ long, short }) => long ?? short ?? []), '--help'];
  if (!command) return [...program.commands.map((each) => each.name()), ...(words.includes('help') ? [] : ['help'])];
  const pick = OPERANDS.get(words.includes('--test') ? 'test' : command.name());
  const phases = command.commands.map((each) => each.name());
  if (pick)
    return [...(phases.some((name) => words.includes(name)) ? [] : phases), ...pick(await listingOf(directory, true))];
  return command.registeredArguments.flatMap(({ argChoices = [] }) => argChoices);
}

async function listingOf(directory: string | undefined, needsPlan: boolean): Promise<Listing> {
  const listing: Listing = { targets: [], tasks: [], tests: [], configurations: [...BUILT_IN_CONFIGURATIONS.keys()] };
  try {
    const {
      targets = {},
      tasks = {},
      tests = {},
      configurations = {},
      dependencies = {},
    } = (await loadProjectAlone({ directory })).project.config;
    listing.targets = Object.entries(targets).map(([name, { kind = 'executable' }]) => ({ name, kind, default: true }));
    listing.tasks = Object.keys(tasks).map((name) => ({ name, default: false }));
    listing.tests = Object.keys(tests);
    listing.configurations = [...new Set([...listing.configurations, ...Object.keys(configurations)])];
    // Planning may fetch a dependency, which a Tab must not.
    if (!needsPlan || Object.values(dependencies).some(({ git }) => git !== undefined)) return listing;
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const planned = await survey({
      build: ({ onEnd, ...request } = {}) =>
        builderFor({ ...request, directory, signal, observers: [{ name: 'completion', buildEnd: onEnd }] }).build(),
    });
    return planned.listing ?? listing;
  } catch (error) {
    if (!diagnosticsOf(error)) throw error;
    return listing;
  }
}
