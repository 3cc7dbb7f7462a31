/** The files of a new project. */
import { nearestName, userError } from '@fornax/config';

type Files = Record<string, string>;

interface Language {
  readonly suffix: string;
  readonly main: string;
  /** `headers` is the folder for them. */
  readonly library: (headers: string) => Files;
}

const FORTRAN: Language = {
  suffix: 'f90',
  main: `program main
  use greeting, only: greet
  implicit none
  call greet('world')
end program main
`,
  library: () => ({
    'src/greeting.f90': `module greeting
  implicit none
  private
  public :: greet
contains
  subroutine greet(name)
    character(*), intent(in) :: name
    print '(a)', 'Hello, ' // name // '!'
  end subroutine greet
end module greeting
`,
  }),
};

const C: Language = {
  suffix: 'c',
  main: '#include "greeting.h"\n\nint main(void) {\n  greet("world");\n  return 0;\n}\n',
  library: (headers) => ({
    [`${headers}/greeting.h`]: '#ifndef GREETING_H\n#define GREETING_H\n\nvoid greet(const char *name);\n\n#endif\n',
    'src/greeting.c':
      '#include "greeting.h"\n\n#include <stdio.h>\n\nvoid greet(const char *name) {\n  printf("Hello, %s!\\n", name);\n}\n',
  }),
};

const CXX: Language = {
  suffix: 'cpp',
  main: '#include "greeting.hpp"\n\nint main() {\n  greet("world");\n}\n',
  library: (headers) => ({
    [`${headers}/greeting.hpp`]: '#pragma once\n\n#include <string>\n\nvoid greet(const std::string &name);\n',
    'src/greeting.cpp':
      '#include "greeting.hpp"\n\n#include <iostream>\n\nvoid greet(const std::string &name) {\n  std::cout << "Hello, " << name << "!\\n";\n}\n',
  }),
};

const LANGUAGES = new Map([
  ['fortran', FORTRAN],
  ['c', C],
  ['c++', CXX],
  ['cpp', CXX],
  ['cxx', CXX],
]);
const KINDS = new Map([
  ['executable', 'executable'],
  ['exe', 'executable'],
  ['static', 'static-library'],
  ['shared', 'shared-library'],
]);

/** A template is a language and a kind. Either may be left out, for Fortran or an executable. */
export function starterFiles(name: string, template = 'fortran'): Files {
  const parts = template
    .toLowerCase()
    .split('-')
    .filter((part) => !/^lib(rary)?$/.test(part));
  const [language = FORTRAN, ...moreLanguages] = parts.flatMap((part) => LANGUAGES.get(part) ?? []);
  const [kind = 'executable', ...moreKinds] = parts.flatMap((part) => KINDS.get(part) ?? []);
  if (
    parts.length === 0 ||
    parts.some((part) => !LANGUAGES.has(part) && !KINDS.has(part)) ||
    moreLanguages.length + moreKinds.length > 0
  ) {
    const all = ['fortran', 'c', 'c++'].flatMap((each) =>
      ['executable', 'static', 'shared'].map((type) => `${each}-${type}`),
    );
    const nearest = nearestName(template, all);
    throw userError('unknown-template', `there is no template '${template}'`, {
      remedy: nearest ? `Did you mean '${nearest}'?` : `Choose one of: ${all.join(', ')}.`,
    });
  }
  if (kind === 'executable')
    return {
      'fornax.config.yaml': configText(name),
      [`app/${name}.${language.suffix}`]: language.main,
      ...language.library('src'),
    };
  const demo = `example/demo.${language.suffix}`;
  const config = `version: 1
name: ${scalar(name)}

targets:
  ${scalar(name)}:
    kind: ${kind}${kind === 'shared-library' ? '\n    version: 0.1.0' : ''}
    sources: [src]${language === FORTRAN ? '' : '\n    includeDirs: [include]'}
  ${scalar(`${name}-demo`)}:
    sources: [${demo}]
    uses: [${scalar(name)}]
    install: false
`;
  return { 'fornax.config.yaml': config, [demo]: language.main, ...language.library('include') };
}

export function configText(name: string): string {
  return `# Every key is optional. Fornax finds the programs, and what they need, by itself.
version: 1
name: ${scalar(name)}

# warnings: all
# defines: { NLEV: 40 }
# includeDirs: [include]
# exclude: [src/old]
# configurations:
#   fast: { optimize: 3, flags: [-march=native] }
`;
}

function scalar(name: string): string {
  return /^[a-z][\w-]*$/i.test(name) && !/^(true|false|null)$/i.test(name) ? name : JSON.stringify(name);
}
