/** DEC's !$PAR directives, as OpenMP. HPF's only place data, so a serial build leaves them out. */
import type { DirectiveSite } from '../../semantics/program.ts';
import { actionOf } from '../../parse/statement-tree.ts';
import type { Lowering, Pass } from '../lowering.ts';

/** Longest first. */
const CONSTRUCTS: Readonly<Record<string, string>> = {
  parallelsections: 'parallel sections',
  paralleldo: 'parallel do',
  doacross: 'parallel do',
  parallel: 'parallel',
  psections: 'sections',
  psection: 'sections',
  pdo: 'do',
  section: 'section',
  singleprocess: 'single',
  criticalsection: 'critical',
  barrier: 'barrier',
};
const CLAUSES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['private', 'shared', 'lastprivate', 'firstprivate', 'copyin', 'if'].map((word) => [word, word]),
  ),
  ...{ local: 'private', share: 'shared', lastlocal: 'lastprivate' },
};
const SCHEDULES: Readonly<Record<string, string>> = {
  ...{ simple: 'static', static: 'static', interleave: 'static', interleaved: 'static' },
  ...{ dynamic: 'dynamic', gss: 'guided', guided: 'guided', runtime: 'runtime' },
};
/** These say only where threads and data lie. */
const PLACING = /^(affinity|nest|onto|ordered|pdone)/;
const CLAUSE =
  /^,?(?:(chunk|blocked|mp_schedtype)=(\w+?)(?=$|,|chunk|mp_sched|local|private|share|last|first|reduction|if\()|\((\w+)\)|([a-z_]+)(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?)/;

export const lowerParallelDirectives: Pass = (lowering) => {
  for (const site of lowering.program.directives) {
    const { sentinel, text } = site.node.source;
    if (sentinel === '$par' || sentinel === 'hpf$') lowering.note('parallel-directive', site);
    if (sentinel !== '$par' || !lowering.options.parDirectives) continue;
    const lines = translate(lowering, site, text.replace(/\s/g, '').toLowerCase());
    if (lines)
      lowering.directives.set(
        site.node,
        lines.map((line) => `$omp ${line}`),
      );
    else
      lowering.refuse(
        site,
        undefined,
        `!$PAR ${text.trim().toUpperCase()} has no form in OpenMP that Fornax knows`,
        'Write it as an !$OMP directive.',
      );
  }
};

function translate(lowering: Lowering, site: DirectiveSite, text: string): string[] | undefined {
  const [, blocks] = /^(?:taskcommon|instanceparallel)(.+)$/.exec(text) ?? [];
  if (blocks)
    return [
      `threadprivate(${blocks
        .split(',')
        .map((name) => `/${name.replaceAll('/', '')}/`)
        .join()})`,
    ];
  if (/^(chunk|mp_schedtype)=|^instancesingle/.test(text)) return [];
  const end = text.startsWith('end') ? 'end ' : '';
  const rest = text.slice(end.trim().length);
  const word = Object.keys(CONSTRUCTS).find((each) => rest.startsWith(each));
  if (word === undefined) return undefined;
  const [construct, operands] = [CONSTRUCTS[word], rest.slice(word.length)];
  // One lock for all is slower than one for each name, but as safe.
  if (construct === 'critical') return [end + construct];
  if (end) return [`end ${construct}${operands.includes('nowait') ? ' nowait' : ''}`];
  const clauses = translateClauses(lowering, site, operands);
  return clauses && [[construct, ...clauses].join(' ')];
}

function translateClauses(lowering: Lowering, site: DirectiveSite, text: string): string[] | undefined {
  const clauses: string[] = [];
  let schedule: string | undefined;
  let chunk: string | undefined;
  for (let rest = text; rest !== '';) {
    const [whole, assigned, value, bare, word = assigned ?? 'mp_schedtype', list = ''] = CLAUSE.exec(rest) ?? [];
    if (whole === undefined) return undefined;
    rest = rest.slice(whole.length);
    const operand = value ?? bare ?? list.slice(1, -1);
    if (Object.hasOwn(CLAUSES, word)) clauses.push(`${CLAUSES[word]}${list}`);
    else if (word === 'default') clauses.push(`default(${CLAUSES[operand] ?? operand})`);
    else if (word === 'chunk' || word === 'blocked') chunk = operand;
    else if (word === 'mp_schedtype' && Object.hasOwn(SCHEDULES, operand)) schedule = operand;
    else if (word === 'reduction' && operand.includes(':')) clauses.push(word + list);
    else if (word === 'reduction') {
      for (const name of operand.split(',')) {
        const operator = reductionOf(lowering, site, name);
        if (!operator) return undefined;
        clauses.push(`reduction(${operator}:${name})`);
      }
    } else if (!PLACING.test(word) && !PLACING.test(operand)) return undefined;
  }
  if (schedule?.startsWith('interleave')) chunk ??= '1';
  if (schedule ?? chunk)
    clauses.push(`schedule(${SCHEDULES[schedule ?? 'dynamic']}${chunk && schedule !== 'runtime' ? `,${chunk}` : ''})`);
  return clauses;
}

/** DEC's REDUCTION names no operator, so the first assignment below it has to. */
function reductionOf({ program: { sites } }: Lowering, { next }: DirectiveSite, name: string): string | undefined {
  for (const { node } of sites.slice(sites.findIndex((site) => site.node === next))) {
    const action = actionOf(node);
    if (action.kind !== 'assignment' || action.target.kind !== 'name' || action.target.name !== name) continue;
    const { value } = action;
    if (value.kind === 'binary')
      return value.operator === '-' ? '+' : /^(\+|\*|\.(and|or|n?eqv)\.)$/.exec(value.operator)?.[0];
    return value.kind === 'apply' && value.target.kind === 'name'
      ? /max|min|iand|ior|ieor/.exec(value.target.name)?.[0]
      : undefined;
  }
  return undefined;
}
