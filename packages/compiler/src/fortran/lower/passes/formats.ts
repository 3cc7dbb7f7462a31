/** A format that a back end would refuse is kept from it, and goes to the run-time library as text. */
import { type Expression, rootName } from '../../parse/expression-tree.ts';
import { actionOf, type InputOutput } from '../../parse/statement-tree.ts';
import { constantValue } from '../../semantics/constants.ts';
import { formatOf, isOutput } from '../../semantics/input-output.ts';
import type { Site, Unit } from '../../semantics/program.ts';
import { characterText } from '../fortran-text.ts';
import { type Announcement, routine, threadsOwn } from '../library.ts';
import type { Lowering } from '../lowering.ts';

interface ReadFormat {
  /** With <0>, <1> and so on in place of the expressions. */
  readonly text: string;
  readonly expressions: readonly string[];
  readonly isVendors: boolean;
  /** A back end may refuse it. */
  readonly isLoose: boolean;
}

const TOKEN = /'[^']*'|"[^"]*"|<[^>]*>|(\d[\d ]*)h|[^]/giy;
/** With a mark for each piece of text: no width, no digits, a bare X, or no comma where one belongs. */
const LOOSE =
  /[ibozfedgl](?![\dnsxtcp'(])|(?<![.\d]\d*\.\d+|\.\d*)[fed]\d+(?![.\d])|(?<![\de])x|\.(?!\d)|,[,)]|\(,|'[^,)/:']|[^,(/:'t]'|[x)a][a-z(]|x\d/i;

export function readFormat(source: string): ReadFormat {
  const expressions: string[] = [];
  let [text, outline] = ['', ''];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(source));) {
    const [token, count] = match;
    const isExpression = token.length > 1 && token.startsWith('<');
    if (count) TOKEN.lastIndex = Math.min(source.length, TOKEN.lastIndex + Number(count.replaceAll(' ', '')));
    text += isExpression ? `<${expressions.push(token.slice(1, -1)) - 1}>` : source.slice(match.index, TOKEN.lastIndex);
    outline += isExpression ? '<' : token.length > 1 ? "'" : token.trim();
  }
  const isVendors = /[<q$\\]/i.test(outline);
  return { text, expressions, isVendors, isLoose: isVendors || (LOOSE.test(outline) && !/dt/i.test(outline)) };
}

const statementFormats = new WeakMap<Unit, Map<number | undefined, ReadFormat & { site: Site }>>();

function formatsOf(unit: Unit): Map<number | undefined, ReadFormat & { site: Site }> {
  let formats = statementFormats.get(unit);
  if (formats) return formats;
  formats = new Map<number | undefined, ReadFormat & { site: Site }>();
  statementFormats.set(unit, formats);
  const assigned = new Set(
    unit.sites.flatMap(({ node }) =>
      [actionOf(node)].flatMap((action) => (action.kind === 'assign' ? action.target : [])),
    ),
  );
  for (const site of unit.sites) {
    const { node } = site;
    if (node.kind !== 'format') continue;
    const format = readFormat(node.source.text.slice(node.body.start, node.body.end));
    // The back end must have a format whose label is held in a variable.
    formats.set(node.source.label, {
      ...format,
      site,
      isLoose: format.isLoose && !assigned.has(node.source.label ?? 0),
    });
  }
  return formats;
}

export function removeVendorFormats(lowering: Lowering, unit: Unit): void {
  for (const { site, isVendors, isLoose, expressions } of formatsOf(unit).values()) {
    if (isVendors) lowering.note('vendor-format', site);
    if (isLoose) lowering.edit(site).isRemoved = true;
    else if (expressions.length > 0)
      lowering.refuse(
        site,
        undefined,
        'A format with a variable expression cannot be named in ASSIGN',
        'Name its label in the I/O statement.',
      );
  }
}

export function lowerFormat(lowering: Lowering, site: Site, action: InputOutput, announcement: Announcement): void {
  const given = formatOf(action);
  const isLabel = given?.kind === 'literal' && given.form === 'integer';
  const constant = isLabel ? undefined : constantValue(given, site.scope);
  const format = isLabel
    ? formatsOf(site.unit).get(Number(given.value))
    : typeof constant === 'string'
      ? readFormat(constant)
      : undefined;
  if (!given || !format?.isLoose) return;
  const edits = lowering.edit(site);
  if (!isLabel && format.isVendors) lowering.note('vendor-format', site, given);
  announcement.text(
    'format',
    isLabel || format.expressions.length > 0 ? characterText(format.text) : edits.asIs(given),
  );
  edits.rewrite(given, "'(a)'");
  if (format.expressions.length > 0) passExpressions(lowering, site, action, format.expressions, announcement);
}

const namesIn = (expression: string) => expression.toLowerCase().match(/[a-z$][\w$]*/g) ?? [];

const loopVariables = (items: readonly Expression[]): string[] =>
  items.flatMap((item) =>
    item.kind === 'group' && item.control
      ? [rootName(item.control.variable)?.name ?? '', ...loopVariables(item.items)]
      : [],
  );

/** If the list itself changes what an expression depends on, the values are passed again before each item. */
function passExpressions(
  lowering: Lowering,
  site: Site,
  action: InputOutput,
  expressions: readonly string[],
  announcement: Announcement,
): void {
  const edits = lowering.edit(site);
  const loops = loopVariables(action.items);
  const call = (running: readonly string[]) => {
    // Outside its loop, a variable may be no valid subscript.
    const isReady = (expression: string) =>
      !expression.includes('(') || namesIn(expression).every((name) => running.includes(name) || !loops.includes(name));
    const values = expressions.map((expression) => (isReady(expression) ? `int(${expression},8)` : '1_8'));
    return `${routine(lowering, site, 'io_expressions')}(${values.length}_4,[${values.join()}])`;
  };
  const skipped = threadsOwn(lowering, site, 'skipped', 'integer(4), dimension(1)');
  announcement.add(`${skipped}(1) = ${call([])}`);
  const used = new Set(expressions.flatMap(namesIn));
  const changes = (item: Expression): boolean =>
    item.kind === 'group' && item.control
      ? item.items.some(changes)
      : !isOutput(action) && used.has(rootName(item)?.name ?? '');
  const refresh = (items: readonly Expression[], running: readonly string[]) => {
    for (const item of items) {
      if (item.kind === 'group' && item.control)
        refresh(item.items, [...running, ...loopVariables([{ ...item, items: [] }])]);
      else lowering.afterPasses.push(() => edits.wrap(item, `${skipped}(${call(running)}),`));
    }
  };
  if (loops.some((name) => used.has(name)) || action.items.some(changes)) refresh(action.items, []);
}
