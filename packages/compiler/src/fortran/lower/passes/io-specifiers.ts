/** Specifiers that a back end lacks, or whose values it would refuse, go to the run-time library instead. */
import { type Key, KEYS } from '@fornax/runtime';
import type { Expression } from '../../parse/expression-tree.ts';
import type { InputOutput } from '../../parse/statement-tree.ts';
import { constantValue } from '../../semantics/constants.ts';
import type { Site } from '../../semantics/program.ts';
import { isVariable, typeOf } from '../../semantics/typing.ts';
import type { Announcement } from '../library.ts';
import type { Lowering } from '../lowering.ts';

/** `hint` changes only how fast a file is, or how its window looks. */
type Handling = 'text' | 'number' | 'place' | 'procedure' | 'flag' | 'hint';

const handled = (groups: Partial<Record<Handling, string>>) =>
  new Map(
    Object.entries(groups).flatMap(([handling, names]) =>
      names.split(' ').map((name) => [name, handling as Handling] as const),
    ),
  );

const HANDLINGS: Readonly<Record<string, ReadonlyMap<string, Handling>>> = {
  open: handled({
    text: 'access form status convert share carriagecontrol defaultfile dispose buffered organization recordtype mode',
    number: 'maxrec',
    place: 'associatevariable',
    procedure: 'useropen',
    flag: 'readonly shared',
    hint: 'blocksize buffercount initialsize extendsize nospanblocks iofocus title',
  }),
  close: handled({ text: 'status dispose' }),
  inquire: handled({
    text: 'defaultfile directory',
    place: 'binary blocksize buffered carriagecontrol convert dirspec iofocus mode organization recordtype share',
  }),
  delete: handled({ number: 'rec' }),
  find: handled({ number: 'rec' }),
};

const SYNONYMS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  open: { name: 'file', type: 'status', recordsize: 'recl', disp: 'dispose' },
  close: { disp: 'dispose' },
  inquire: { recordsize: 'recl' },
};
const STANDARD_VALUES: Readonly<Record<string, RegExp>> = {
  access: /^(?!append)/i,
  form: /^(?!binary)/i,
  status: /^(?!save|print|submit)/i,
  rec: /^/,
};
const OF_INDEXED_FILES = /^key(eq|ge|gt|le|lt|nxt|nxtne|id|ed)?$/;

export function lowerSpecifiers(lowering: Lowering, site: Site, action: InputOutput, announcement: Announcement): void {
  const { verb, specifiers, parentheses, record } = action;
  if (!parentheses) return;
  const edits = lowering.edit(site);
  const named = specifiers.map((specifier, place) => {
    const isFlag = verb === 'open' && place > 0 && specifier.kind === 'name';
    const written = specifier.kind === 'keyword' ? specifier.keyword.name : isFlag ? specifier.name : '';
    return {
      specifier,
      written,
      name: SYNONYMS[verb]?.[written] ?? written,
      value: specifier.kind === 'keyword' ? specifier.value : specifier,
    };
  });
  const has = (key: string) => named.some(({ name }) => name === key);
  let isChanged = record !== undefined;
  const kept = named.flatMap(({ specifier, written, name, value }) => {
    if (OF_INDEXED_FILES.test(name))
      lowering.refuse(
        site,
        specifier,
        "Indexed files are OpenVMS's own, and Linux does not have them",
        'Use direct access, with an index of your own.',
      );
    const isHollerith =
      name === 'file' &&
      !/^(character|undefined)$/.test(`${typeOf(value, site.scope)?.base}`) &&
      isVariable(value, site.scope);
    // The back ends want to see that a new unit has a file or is scratch.
    const handling = isHollerith
      ? 'place'
      : name === 'status' && has('newunit') && !has('file')
        ? undefined
        : HANDLINGS[verb]?.get(name);
    const isStandard = handling ? STANDARD_VALUES[name]?.test(String(constantValue(value, site.scope))) : true;
    if (!isStandard || written !== name) lowering.note('vendor-io-specifier', site, specifier);
    isChanged ||= handling !== undefined || written !== name;
    if (!handling) return written === name ? edits.of(specifier) : `${name}=${edits.of(value)}`;
    announce(
      announcement,
      handling,
      KEYS.find((key) => key === name),
      edits.of(value),
    );
    return isHollerith || name === 'directory' ? "file=' '" : [];
  });
  if (record) kept.push(...recordNumber(lowering, site, action, record, announcement));
  if (isChanged) edits.replace(parentheses, `(${kept.join()})`);
}

function announce(announcement: Announcement, handling: Handling, key: Key | undefined, value: string): void {
  if (!key || handling === 'hint') return;
  if (handling === 'flag' || handling === 'procedure')
    announcement.number(key, handling === 'flag' ? '1' : `loc(${value})`);
  else announcement[handling](key, value);
}

/** As in READ (3'N). */
function recordNumber(
  lowering: Lowering,
  site: Site,
  { verb }: InputOutput,
  record: Expression,
  announcement: Announcement,
): string[] {
  const value = lowering.edit(site).of(record);
  lowering.note('vendor-io-specifier', site, record);
  if (!HANDLINGS[verb]?.has('rec')) return [`rec=${value}`];
  announcement.number('rec', value);
  return [];
}
