import {
  BUILT_IN_CONFIGURATIONS,
  type ConfigurationConfig,
  FornaxError,
  type Project,
  userError,
} from '@fornax/config';
import { prepareConfigEdit } from '@fornax/config/edit';
import type { CommandContext } from '@fornax/engine';
import { keepProfile } from '../loop/profiles.ts';
import { tell } from '../loop/wording.ts';
import type { Program } from './workshop.ts';

/** An entry with no other keys holds nothing that a new search does not decide again. */
const TUNED_KEYS = 'extends toolchain dialect optimize cpu fusedMultiplyAdd floatingPoint ipo profileGuided'.split(' ');

/** Finds now what would stop the winner from being saved after the search. */
export async function checkSaving(context: CommandContext, base: Project, name: string): Promise<void> {
  const { root, config, locate } = base;
  const refuse = (message: string, remedy = 'Choose another name after --save.') =>
    userError('usage', message, {
      ...(Object.hasOwn(config.configurations ?? {}, name) && locate(['configurations', name])),
      remedy,
    });
  if (!/^[\p{L}\d][^/\\\p{Cc}]{0,99}$/u.test(name) || /\.(pgo|plain|instrumented|coverage|report)$/.test(name))
    throw refuse(`'${name}' cannot be the name of a configuration`, 'Use one such as `fast`.');
  if (BUILT_IN_CONFIGURATIONS.has(name)) throw refuse(`the configuration '${name}' is built in`);
  for (let each: string | undefined = base.configuration; each; each = config.configurations?.[each]?.extends)
    if (each === name) throw refuse(`the winner extends '${name}', so it cannot take its place`);
  const own = Object.keys(config.configurations?.[name] ?? {}).filter((key) => !TUNED_KEYS.includes(key));
  if (own.length > 0) throw refuse(`saving would take \`${own.join('`, `')}\` from the configuration '${name}'`);
  const edit = await editFor(root, name, { extends: base.configuration, optimize: 3 });
  if (edit instanceof FornaxError)
    tell(context, {
      severity: 'note',
      code: 'config-not-editable',
      message: `${edit.message}, so you will be shown what to add`,
    });
}

/** Gives the config file's name. If that must be edited by hand, the profile is stored all the same. */
export async function save(
  context: CommandContext,
  { built, profile, layout }: Program,
  configuration: ConfigurationConfig,
): Promise<string> {
  const { project } = built;
  const edit = await editFor(project.root, project.configuration, configuration);
  context.signal.throwIfAborted();
  // Nothing is awaited from here on, so Ctrl-C cannot part the files.
  if (!(edit instanceof FornaxError)) edit.write();
  if (profile) {
    keepProfile(context, project, profile);
    layout?.keep(profile.family);
  }
  if (edit instanceof FornaxError) throw edit;
  return edit.file;
}

async function editFor(root: string, name: string, configuration: ConfigurationConfig) {
  try {
    return await prepareConfigEdit(root, { path: ['configurations', name], value: configuration });
  } catch (error) {
    if (error instanceof FornaxError && error.diagnostics[0]?.code === 'config-not-editable') return error;
    throw error;
  }
}
