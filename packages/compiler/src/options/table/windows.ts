import { type Match, matchOption } from './match.ts';
import type { Front } from './row.ts';

type Aliases = Readonly<Record<string, string>>;

/** Windows spellings that no rule gives. A `*` stands for a value. */
const SHARED: Aliases = {
  '/?': '-help',
  '/Od': '-O0',
  '/Og': '-O2',
  '/Og-': '-O0',
  '/Ot': '-O2',
  '/Ox': '-O2',
  '/Op': '-mp',
  '/Op-': '-mno-ieee-fp',
  '/Oy': '-fomit-frame-pointer',
  '/Oy-': '-fno-omit-frame-pointer',
  '/fp:except-': '-fp-model no-except',
  '/fp:*': '-fp-model=*',
  '/Qprec': '-mp1',
  '/QIfist': '-rcd',
  '/QIfist-': '-no-rcd',
  '/QIA64-fr32': '-fr32',
  '/Qtrapuv': '-ftrapuv',
  '/Qoption,*': '-Qoption,*',
  '/Qlocation,*': '-Qlocation,*',
  '/G1': '-tpp1',
  '/G2': '-tpp2',
  '/G2-p9000': '-mtune=itanium2-p9000',
  '/G5': '-tpp5',
  '/G6': '-tpp6',
  '/GB': '-tpp6',
  '/G7': '-tpp7',
  '/Z7': '-g',
  '/Zi': '-g',
  '/Zd': '-debug minimal',
  '/debug:partial': '-debug minimal',
  '/Zs': '-fsyntax-only',
  '/LD': '-shared',
  '/Fe*': '-o *',
  '/Fo*': '-o *',
  '/Fa': '-S',
  '/FAc': '-fcode-asm',
  '/FAs': '-fsource-asm',
  '/FAcs': '-fsource-asm',
};

const FORTRAN: Aliases = {
  ...SHARED,
  '/4ccD': '-d-lines',
  '/4ccd': '-d-lines',
  '/4I*': '-i*',
  '/4R*': '-r*',
  '/4L*': '-extend-source *',
  '/4Ya': '-automatic',
  '/4Na': '-noautomatic',
  '/4Yaltparam': '-altparam',
  '/4Naltparam': '-noaltparam',
  '/4Yb': '-check all',
  '/4Nb': '-check none',
  '/4Yd': '-warn declarations',
  '/4Nd': '-warn nodeclarations',
  '/4Yf': '-free',
  '/4Nf': '-fixed',
  '/4Ys': '-stand f90',
  '/4Ns': '-stand none',
  '/architecture:*': '-arch *',
  '/asmattr:all': '-fsource-asm',
  '/asmattr:source': '-fsource-asm',
  '/asmattr:machine': '-fcode-asm',
  '/asmfile': '-S',
  '/compile-only': '-c',
  '/nolink': '-c',
  '/define:*': '-D*',
  '/undefine:*': '-U*',
  '/include:*': '-I*',
  '/dll': '-shared',
  '/exe:*': '-o *',
  '/object:*': '-o *',
  '/source:*': '-Tf *',
  '/iface:mixed-str-len-arg': '-mixed-str-len-arg',
  '/iface:nomixed-str-len-arg': '-nomixed-str-len-arg',
  '/inline': '-inline-level=2',
  '/inline:all': '-inline-level=2',
  '/inline:size': '-inline-level=2',
  '/inline:speed': '-inline-level=2',
  '/inline:manual': '-inline-level=0',
  '/inline:none': '-inline-level=0',
  '/nodebug': '-g0',
  '/nooptimize': '-O0',
  '/optimize:0': '-O0',
  '/optimize:1': '-O1',
  '/optimize:2': '-O2',
  '/optimize:3': '-O2',
  '/optimize:4': '-O2',
  '/optimize:5': '-O3',
  '/Qcpp0': '-nofpp',
  '/Qfpp0': '-nofpp',
  '/Qfpp1': '-fpp',
};

const C: Aliases = {
  ...SHARED,
  '/arch:IA32': '-mia32',
  '/arch:*': '-x*',
  '/FI*': '-include *',
  '/GR': '-frtti',
  '/GR-': '-fno-rtti',
  '/GS': '-fstack-security-check',
  '/GS-': '-fno-stack-security-check',
  '/GX': '-fexceptions',
  '/GX-': '-fno-exceptions',
  '/EHs': '-fexceptions',
  '/EHsc': '-fexceptions',
  '/Gy': '-ffunction-sections',
  '/J': '-funsigned-char',
  '/LDd': '-shared',
  '/MP': '-multiple-processes',
  '/MP:*': '-multiple-processes=*',
  '/Oa': '-fno-alias',
  '/Oa-': '-falias',
  '/Ow': '-fno-fnalias',
  '/Ow-': '-ffnalias',
  '/Oi': '-fbuiltin',
  '/Oi-': '-fno-builtin',
  '/QA-': '-A-',
  '/Qcontext-limit:*': '-Wcontext-limit=*',
  '/Qeffc++': '-Weffc++',
  '/Qfnalign': '-falign-functions',
  '/Qfnalign-': '-fno-align-functions',
  '/Qfnalign:*': '-falign-functions=*',
  '/QI0f': '-0f-check',
  '/QIfdiv': '-fdiv-check',
  '/Qnopic': '-fno-pic',
  '/RTCu': '-check-uninit',
  '/showIncludes': '-H',
  '/TC': '-x c',
  '/TP': '-x c++',
  '/W0': '-w0',
  '/W1': '-w1',
  '/W2': '-w1',
  '/W3': '-w2',
  '/W4': '-w2',
  '/WL': '-Wbrief',
  '/WX': '-Werror',
  '/Yc*': '-pch-create *',
  '/Yu*': '-pch-use *',
  '/YX': '-pch',
  '/Za': '-ansi',
  '/ZI': '-g',
};

export function windowsAliases(front: Front): Aliases {
  return front === 'icc' ? C : FORTRAN;
}

/** Undefined unless it is surely an option, since it may as well be a file that is missing. */
export function matchWindowsOption(front: Front, word: string, next: string | undefined): Match | undefined {
  // A folder in a value, as in /Iinc/x, cannot be told from a path, unless a colon comes before it.
  if (/^\/[^:,=]*\//.test(word)) return undefined;
  const aliases = windowsAliases(front);
  const attempts = [
    () => viaAlias(front, aliases[word.replaceAll('_', '-')]),
    () => matchOption(front, word, next),
    ...Object.entries(aliases)
      .filter(([pattern]) => pattern.endsWith('*') && word.startsWith(pattern.slice(0, -1)))
      .map(
        ([pattern, linux]) =>
          () =>
            viaAlias(front, linux, word.slice(pattern.length - 1)),
      ),
    ...linuxForms(word).map((linux) => () => matchOption(front, linux, next)),
  ];
  for (const attempt of attempts) {
    const match = attempt();
    if (match?.kind === 'known') return match;
  }
  return /^\/(Q[^/.]*|[\w-]+:[^/]*)$/.test(word) ? { kind: 'unknown', takesNext: false } : undefined;
}

export function isKnownOption(front: Front, word: string): boolean {
  return matchWindowsOption(front, word, undefined)?.kind === 'known';
}

function viaAlias(front: Front, linux: string | undefined, value = ''): Match | undefined {
  const [word, next] = linux?.split(' ').map((part) => part.replace('*', () => value)) ?? [];
  const match = word === undefined ? undefined : matchOption(front, word, next);
  return match?.kind === 'known' ? { ...match, takesNext: false } : undefined;
}

/** /Qname is -name, or else -qname, -fname or -mname; a closing dash says no; and a colon may stand for nothing. */
function linuxForms(word: string): string[] {
  const [, q, name = '', negated] = /^\/(Q)?(.+?)(-)?$/s.exec(word) ?? [];
  // Otherwise /out.o would be -o, and /libx.a -l.
  if (!q && /^(?!onetrip$|logo$|lowercase$)[olLBT](?!f$)./.test(name)) return [];
  const prefixes = q ? ['', 'q', 'f', 'm'] : [''];
  const names = negated ? [`no-${name}`, `no${name}`] : [name, name.replace(':', '')];
  return prefixes.flatMap((prefix) => names.map((each) => `-${prefix}${each}`));
}
