import { BUILT_IN_CONFIGURATIONS } from '@fornax/config';
import { loadProjectAlone } from '../../load-project.ts';
import type { CommandLine } from '../../options.ts';
import { answer } from '../answer.ts';

const BUILT_IN: Readonly<Record<string, string | undefined>> = {
  release: 'optimised',
  debug: 'debug information and run-time checks',
  pgo: 'optimised by the profile of `fornax pgo`',
  coverage: 'counts the lines that run',
};

export async function listConfigurations(options: CommandLine): Promise<number> {
  // Asking for one that is always there keeps this working when the default names none.
  const { project, origin } = await loadProjectAlone({ ...options, config: 'release' });
  const { configurations: declared = {}, defaultConfiguration = 'release' } = project.declared;
  const names = new Set([
    ...(origin?.byConfiguration?.keys() ?? []),
    ...BUILT_IN_CONFIGURATIONS.keys(),
    ...Object.keys(declared),
  ]);
  const configurations = [...names].map((name) => {
    const {
      aliases = [],
      description = BUILT_IN[name],
      extends: base = BUILT_IN_CONFIGURATIONS.get(name)?.extends,
    } = declared[name] ?? {};
    const problem = origin?.byConfiguration?.get(name)?.find(({ severity }) => severity === 'error')?.message;
    return {
      name,
      default: [name, ...aliases].includes(defaultConfiguration),
      aliases,
      extends: base,
      description,
      problem,
    };
  });
  const width = Math.max(...[...names].map(({ length }) => length));
  const lines = configurations.map((each) => {
    const details = [
      each.description?.trim().replace(/\s+/g, ' '),
      each.extends !== undefined && `extends ${each.extends}`,
      each.aliases.length > 0 && `also called ${each.aliases.join(' and ')}`,
      each.problem !== undefined && `cannot be built: ${each.problem}`,
    ];
    return `${each.default ? '*' : ' '} ${each.name.padEnd(width)}  ${details.filter(Boolean).join('; ')}`.trimEnd();
  });
  answer(options, { type: 'configurations', configurations }, lines.join('\n'));
  return 0;
}
