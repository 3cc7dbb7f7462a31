import type { Project } from '@fornax/config';
import type { Recipes } from './recipes.ts';
import { SCRIPTS } from './scripts.ts';
import { DEFINITIONS, makeName, shellWord } from './syntax.ts';

const EXTRAS = ['FFLAGS', 'CFLAGS', 'CXXFLAGS', 'LDFLAGS', 'LDLIBS'];

/** What stands between the Makefile's first words and `body`, its rules. */
export function preamble(project: Project, { tools, variables, folder }: Recipes, body: string): string {
  const defaults = [...tools].map(
    ([name, tool]) => `ifneq ($(filter default undefined,$(origin ${name})),)\n${name} = ${tool}\nendif`,
  );
  const chosen = [...tools.keys(), ...EXTRAS, 'CURDIR'].map((name) => `$(${name})`).join('/');
  const scripts = Object.entries(SCRIPTS)
    .filter(([name]) => body.includes(`"$$${name}"`))
    .map(
      ([name, text]) =>
        `\ndefine ${name}\n${text.replaceAll('$', '$$$$').replace(/\\$/gm, '\\ ')}\nendef\nexport ${name}\n`,
    );
  const grouping = `ifeq ($(filter grouped-target,$(.FEATURES)),)
$(error A task with several outputs needs GNU make 4.3 or later)
endif
`;
  return ` (format 1), for the configuration ${project.configuration}.
# Fornax replaces this file at the next export, with any edits to it.
# Run make in the project's top folder. Export again after a change to the config, the set of files, or a USE or INCLUDE.
# Goals: all, test, clean, and each target and task by name.
# FC, CC, CXX and AR name other tools. ${EXTRAS.join(', ')} add options.

${defaults.join('\n')}

${variables.definitions.join('\n')}

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all
${body.includes(' &:') ? grouping : ''}
THIS := $(wildcard $(lastword $(MAKEFILE_LIST)))
${DEFINITIONS}
${scripts.join('')}
# Other tools, other options or another folder give this file another name, so that all is compiled again.
CHECKSUM := $(firstword $(shell printf %s '$(subst ','\\'',${chosen})' | cksum))
SETTINGS = ${makeName(`${folder}/settings-`)}$(CHECKSUM)
$(SETTINGS): $(THIS)
\t@mkdir -p ${shellWord(folder)} && cd ${shellWord(`./${folder}`)} && rm -f settings-* && \\
    find . -name '*.*mod' -type f -exec rm -f {} + && touch settings-$(CHECKSUM)
`;
}
