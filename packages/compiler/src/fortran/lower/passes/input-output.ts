/** Each I/O statement is announced to the run-time library, and the vendors' own become the standard's nearest. */
import { argumentAt, type Expression, rootName, type Span, withoutKeyword } from '../../parse/expression-tree.ts';
import { actionOf, type InputOutput } from '../../parse/statement-tree.ts';
import { formatOf, isOutput, itemsWithin } from '../../semantics/input-output.ts';
import type { Site } from '../../semantics/program.ts';
import { typeOf } from '../../semantics/typing.ts';
import { Announcement, threadsOwn } from '../library.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { lowerFormat, removeVendorFormats } from './formats.ts';
import { lowerSpecifiers } from './io-specifiers.ts';

type Statement = InputOutput & Span;

const STANDARD_VERBS: Readonly<Record<string, string>> = {
  ...{ type: 'print', accept: 'read', rewrite: 'write', encode: 'write', decode: 'read' },
  ...{ delete: 'flush', find: 'flush', unlock: 'flush' },
};
const VERB_MODES = {
  type: 'VENDOR_VERB',
  accept: 'VENDOR_VERB',
  rewrite: 'REWRITE',
  delete: 'DELETE',
  find: 'FIND',
} as const;
const LONGEST_BUFFER = 2 ** 24;

export const lowerInputOutput: Pass = (lowering) => {
  const hasByteLogicals = lowering.findings.some(({ extension }) =>
    /logical-as-number|number-as-logical|hollerith|character-as-number/.test(extension),
  );
  for (const site of lowering.program.sites) {
    const action = actionOf(site.node);
    if (action.kind !== 'io') continue;
    if (action.verb in STANDARD_VERBS || action.verb === 'definefile')
      lowering.note('vendor-io-statement', site, action.verbSpan);
    if (action.verb === 'definefile') lowerDefineFile(lowering, site, action);
    else lowerStatement(lowering, site, action, hasByteLogicals);
  }
  for (const unit of lowering.program.units) removeVendorFormats(lowering, unit);
};

function lowerStatement(lowering: Lowering, site: Site, action: Statement, hasByteLogicals: boolean): void {
  const { verb, verbSpan, parentheses } = action;
  const edits = lowering.edit(site);
  const announcement = new Announcement(lowering, site);
  const standard = STANDARD_VERBS[verb];
  if (standard) edits.replace(verbSpan, `${standard} `);
  if (verb in VERB_MODES) announcement.modes.push(VERB_MODES[verb as keyof typeof VERB_MODES]);
  const isTransfer = /^(read|write|print)$/.test(standard ?? verb);
  if (isTransfer) {
    if (!parentheses || argumentAt(action.specifiers, 0, 'unit')?.kind === 'star') announcement.modes.push('STAR');
    announcement.modes.push(...itemModes(lowering, site, action, hasByteLogicals));
    lowerFormat(lowering, site, action, announcement);
  }
  if (verb === 'encode' || verb === 'decode') lowerBuffer(lowering, site, action);
  else lowerSpecifiers(lowering, site, action, announcement);
  edits.before.push(...announcement.statements);
}

function itemModes(
  { options, overlaidLogicals }: Lowering,
  { scope }: Site,
  action: Statement,
  hasByteLogicals: boolean,
) {
  const items = itemsWithin(action.items).map((item) => ({
    type: typeOf(item, scope),
    entity: scope.entity(rootName(item)?.name ?? ''),
  }));
  // Old programs keep characters and small numbers in LOGICAL*1.
  const isRaw = items.some(
    ({ type, entity }) =>
      type?.base === 'logical' && ((type.kind === 1 && hasByteLogicals) || (entity && overlaidLogicals.has(entity))),
  );
  const isOpaque =
    options.flavor === 'llvm' &&
    items.some(({ type }) => (type ? type.base === 'derived' || type.base === 'any' : !isOutput(action)));
  return [...(isRaw ? (['RAW_LOGICALS'] as const) : []), ...(isOpaque ? (['OPAQUE'] as const) : [])];
}

/** ENCODE (count, format, buffer) takes any variable as so many characters. */
function lowerBuffer(lowering: Lowering, site: Site, action: Statement): void {
  const [count, , buffer, ...others] = action.specifiers;
  const format = formatOf(action);
  if (!count || !format || !buffer || !action.parentheses || buffer.kind === 'keyword') {
    lowering.report(
      'error',
      'syntax',
      site,
      action,
      `${action.verb.toUpperCase()} takes a count, a format and a variable`,
      'Give it those.',
    );
    return;
  }
  const edits = lowering.edit(site);
  const type = `character(${LONGEST_BUFFER}), pointer`;
  const text = threadsOwn(lowering, site, 'buffer', type);
  const specifiers = [`${text}(1:${edits.of(count)})`, ...[format, ...others].map((each) => edits.of(each))];
  edits.replace(action.parentheses, `(${specifiers.join()})`);
  const result = ['integer(8), value :: address', `${type} :: text`];
  lowering.declare(
    site.unit,
    'interface',
    'function fornax_at_text(address) result(text)',
    ...result,
    'end function',
    'end interface',
  );
  edits.before.push(`${text} => fornax_at_text(int(loc(${edits.of(buffer)}),8))`);
}

/** DEFINE FILE unit(records, length, U, variable), where the length counts words of two bytes. */
function lowerDefineFile(lowering: Lowering, site: Site, action: Statement): void {
  const edits = lowering.edit(site);
  const statements: string[] = [];
  for (let at = 0; at < action.specifiers.length; at += 5) {
    const [unit = '', records = '', length = '', , variable = ''] = action.specifiers
      .slice(at, at + 5)
      .map((each: Expression) => edits.of(withoutKeyword(each)));
    const announcement = new Announcement(lowering, site);
    announcement.modes.push('DEFINE_FILE');
    announcement.text('access', "'direct'");
    announcement.number('maxrec', records);
    announcement.number('recl', length);
    announcement.place('associatevariable', variable);
    statements.push(...announcement.statements, `open (${unit})`);
  }
  edits.replace(action, statements.pop() ?? '');
  edits.before.push(...statements);
}
