/** !DEC$, !DIR$ and !MS$ directives, other than those that the line reader obeys. */
import type { Directive } from '../source/statement.ts';

export interface AttributesDirective {
  readonly kind: 'attributes';
  readonly words: readonly string[];
  readonly alias?: string;
  /** COMMON blocks keep their slashes. */
  readonly names: readonly string[];
}

export type VendorDirective =
  | AttributesDirective
  | { readonly kind: 'defaultKind'; readonly base: 'integer' | 'real'; readonly bytes: number }
  /** Alignments are in bytes. PACK with none goes back to the command line's. */
  | { readonly kind: 'pack'; readonly records?: number }
  | { readonly kind: 'options'; readonly records?: number; readonly commons?: number }
  | { readonly kind: 'endOptions' }
  | { readonly kind: 'loopHint'; readonly word: string; readonly count?: number }
  | { readonly kind: 'message'; readonly text: string }
  /** `harmless` ones change no result. */
  | { readonly kind: 'declare' | 'strict' | 'harmless' | 'unknown' | 'malformed'; readonly word: string };

export const NATURAL_ALIGNMENT = 16;

const LOOP_HINT = /^(ivdep|nounroll(?!_)|unroll(?!_)|novector|vector|simd)(?:[(=](\d+)\)?$)?/;
const HARMLESS = new RegExp(
  '^(?:no)?(?:ident|title|subtitle|objcomment|psect|declare|strict|optimize|loopcount|loop_count|distributepoint|' +
    'prefetch|swp|parallel|unroll_and_jam|fusion|fma|inline|forceinline|assume|block_loop|code_align|memref_control|' +
    'memorytouch|init_dep_fwd|ignore_tkr|endsimd)',
);
const RULES: Readonly<Record<string, number>> = { packed: 1, standard: 4, natural: NATURAL_ALIGNMENT };

export const isVendorDirective = ({ sentinel }: Directive): boolean => /^(dec|dir|ms)\$$/.test(sentinel);

export function parseVendorDirective({ text }: Directive): VendorDirective {
  const quoted: string[] = [];
  const plain = text
    .replace(
      /'([^']*)'|"([^"]*)"/g,
      (_, single?: string, double?: string) => (quoted.push(single ?? double ?? ''), '"'),
    )
    .replace(/\s/g, '')
    .toLowerCase();
  const word = /^[a-z_]*/.exec(text.trim().toLowerCase())?.[0] ?? '';
  const malformed = { kind: 'malformed', word } as const;
  let match;
  if (plain.startsWith('attributes')) {
    const [, words, names] = /^attributes(.+)::([\w$/,]+)$/.exec(plain) ?? [];
    if (words === undefined || names === undefined) return malformed;
    const listed = words
      .replace(/\(.*\)/, '')
      .split(',')
      .map((each) => each.replace(/:.*/, ''));
    const alias = listed.includes('alias') ? quoted[0] : undefined;
    if (listed.includes('alias') && !alias) return malformed;
    return { kind: 'attributes', words: listed, alias, names: names.split(',') };
  }
  if (plain.startsWith('alias')) {
    const [, name, bare] = /^alias([\w$]+),(?:"|([\w$]+))$/.exec(plain) ?? [];
    if (name === undefined) return malformed;
    return { kind: 'attributes', words: ['alias'], alias: bare?.toUpperCase() ?? quoted[0], names: [name] };
  }
  if (/^(integer|real)/.test(plain)) {
    match = /^(?:(integer):([248])|real:(4|8|16))$/.exec(plain);
    return match
      ? { kind: 'defaultKind', base: match[1] ? 'integer' : 'real', bytes: Number(match[2] ?? match[3]) }
      : malformed;
  }
  if (plain.startsWith('pack')) {
    match = /^pack(?::(1|2|4|8|16)?)?$/.exec(plain);
    return match ? { kind: 'pack', records: match[1] ? Number(match[1]) : undefined } : malformed;
  }
  if (plain.startsWith('options')) return alignmentOptions(plain.slice('options'.length)) ?? malformed;
  if (plain === 'endoptions') return { kind: 'endOptions' };
  if (plain.startsWith('message')) return { kind: 'message', text: quoted[0] ?? '' };
  if (plain === 'declare' || plain === 'strict') return { kind: plain, word };
  if ((match = LOOP_HINT.exec(plain)))
    return { kind: 'loopHint', word: match[1] ?? '', count: match[2] ? Number(match[2]) : undefined };
  return { kind: HARMLESS.test(plain) ? 'harmless' : 'unknown', word };
}

function alignmentOptions(text: string): VendorDirective | undefined {
  let [records, commons]: (number | undefined)[] = [];
  for (const option of text.split('/').slice(1)) {
    const [, name, value = name === 'noalign' ? 'none' : 'all'] = /^(\w+)(?:=\(?(.*?)\)?)?$/.exec(option) ?? [];
    if (name === 'warn') continue;
    if (name !== 'align' && name !== 'noalign') return undefined;
    for (const item of value.split(',')) {
      const [subject = '', rule] = item.split('=');
      const whole = subject === 'all' ? NATURAL_ALIGNMENT : subject === 'none' ? 1 : RULES[subject];
      const bytes =
        whole ?? (subject.startsWith('no') ? 1 : RULES[rule ?? (subject === 'commons' ? 'standard' : 'natural')]);
      if (bytes === undefined || (whole === undefined && !/^(no)?(commons|records|structures)$/.test(subject)))
        return undefined;
      if (whole !== undefined || subject.endsWith('commons')) commons = bytes;
      if (!subject.endsWith('commons')) records = bytes;
    }
  }
  return { kind: 'options', records, commons };
}
