import type { Diagnostic } from '@fornax/config';
import type { FortranReadOptions, FppRules, SourceForm } from '../fortran/source/options.ts';
import type { Macros } from './identity.ts';

/** What fpp's own options say. */
export interface FppOptions extends FppRules {
  defines: Record<string, string | false>;
  includeDirs: string[];
  /** In place of the system's folders. */
  standardDirs?: string[];
  withoutPredefined?: boolean;
  form?: SourceForm;
  fixedLineLength?: number;
  listsDependencies?: boolean;
  dependencyFile?: string;
}

type Apply = (options: FppOptions, value: string, second?: string) => unknown;

const OPTIONS: readonly (readonly [spelling: string, help: string, pattern: RegExp, apply: Apply])[] = [
  ['-DNAME[=TEXT]', 'Define a macro.', /^-D([^=]+)(?:=(.*))?$/s, (o, name, text = '1') => (o.defines[name] = text)],
  ['-UNAME', 'Undefine a macro.', /^-U(.+)$/, (o, name) => (o.defines[name] = false)],
  ['-undef', 'Predefine no macros.', /^-undef$/, (o) => (o.withoutPredefined = true)],
  ['-IDIR', 'Search there for included files.', /^-I(.+)$/s, (o, dir) => o.includeDirs.push(dir)],
  ['-YDIR', "Search there, not in the system's folders.", /^-Y(.+)$/s, (o, dir) => (o.standardDirs ??= []).push(dir)],
  ['-fixed, -free', 'The source form.', /^-(fixed|free)$/, (o, form) => (o.form = form === 'free' ? 'free' : 'fixed')],
  [
    '-e, -e80, -e132',
    'Fixed-form lines have 132 columns, or 80.',
    /^-e(72|80|132|)$/,
    (o, width) => (o.fixedLineLength = Number(width || 132)),
  ],
  ['-c_com=no, -C', '/* starts no comment.', /^-(?:c_com=(yes|no)|C)$/, (o, on) => (o.cComments = on === 'yes')],
  [
    '-f_com=no',
    '! starts no comment in a #define.',
    /^-f_com=(yes|no)$/,
    (o, on) => (o.fortranComments = on === 'yes'),
  ],
  [
    '-macro=no, -m',
    'Expand macros only in directives; -m undoes it.',
    /^-(?:macro=(yes|no_com|no)|m)$/,
    (o, on) => (o.expandsMacros = on !== 'no'),
  ],
  ['-noB', '// starts no comment, as by default.', /^-noB$/, () => undefined],
  ['-P', 'Write no line markers.', /^-P$/, (o) => (o.lineMarkers = false)],
  ['-M', 'Write a make rule in place of the text.', /^-M$/, (o) => (o.listsDependencies = true)],
  ['-MF=FILE', 'Write the rule there, and the text as usual.', /^-MF=(.+)$/s, (o, file) => (o.dependencyFile = file)],
  ['-w, -w0', 'Give no warnings.', /^-w0?$/, (o) => (o.warns = false)],
];

/** Ignoring these would change the text. */
const REFUSED: Readonly<Record<string, string>> = {
  '-Xu': 'Write the names of macros in one case.',
  '-Xw': 'Write the names of macros without blanks in them.',
  '-B': 'Write comments as /* */, or after a !.',
};

export function fppOptionHelp(): string {
  return OPTIONS.map(([spelling, help]) => `  ${spelling.padEnd(17)}${help}\n`).join('');
}

export function parseFppOptions(words: readonly string[]): FppOptions {
  const faults: Diagnostic[] = [];
  const options: FppOptions = {
    defines: {},
    includeDirs: [],
    cComments: true,
    fortranComments: true,
    expandsMacros: true,
    lineMarkers: true,
    warns: true,
    faults,
  };
  for (const word of words) {
    const [, , pattern, apply] = OPTIONS.find((option) => option[2].test(word)) ?? [];
    const [, value = '', second] = pattern?.exec(word) ?? [];
    if (apply) apply(options, value, second);
    else if (Object.hasOwn(REFUSED, word)) {
      const message = `fpp's option ${word} is not supported, and results would differ without it`;
      faults.push({ severity: 'error', code: 'unsupported-option', message, remedy: REFUSED[word] });
    } else
      faults.push({ severity: 'warning', code: 'unknown-option', message: `ignoring unknown option '${word}' of fpp` });
  }
  return options;
}

/** Puts fpp's options on top of what the compiler's own say. */
export function withFpp(
  fpp: FppOptions,
  given: Omit<FortranReadOptions, 'macros'>,
  {
    predefined,
    defines,
    standardDirs,
  }: { predefined: Macros; defines: FppOptions['defines']; standardDirs: readonly string[] },
): FortranReadOptions {
  const macros = Object.entries({ ...(!fpp.withoutPredefined && predefined), ...defines, ...fpp.defines });
  return {
    ...given,
    fpp,
    macros: Object.fromEntries(macros.filter((entry): entry is [string, string] => entry[1] !== false)),
    includeDirs: [...given.includeDirs, ...fpp.includeDirs, ...(fpp.standardDirs ?? standardDirs)],
  };
}
