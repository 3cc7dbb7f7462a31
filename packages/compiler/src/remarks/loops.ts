/** A compiler speaks of a loop many times: of each copy, version and remainder. This comes to one verdict. */
import { type Cause, meaningOf } from './causes.ts';
import { hasLto } from './flags.ts';
import { groupBy, type Loop, type Verdict } from './model.ts';
import type { LoopRemark } from './remark.ts';
import type { Sources } from './sources.ts';
import { innermostAt, type Structure } from './structure.ts';

/** A remainder is left scalar or unrolled even when the loop itself is vectorised. */
const PRECEDENCE = ['vectorized', 'scalar', 'replaced', 'unrolled'] as const;

export function loopsOf(
  file: string,
  remarks: readonly LoopRemark[],
  sources: Sources,
  nameOf: (symbol: string) => string,
): Loop[] {
  const structure = sources.structureOf(file);
  const args = sources.argsOf(file);
  const hasOpenmp = args.some((arg) => /^-fopenmp(=|$)/.test(arg));
  const triesThreads = args.some((arg) => arg.startsWith('-ftree-parallelize-loops='));
  const said = groupBy(remarks, (remark) => loopLineAt(structure, remark));
  said.delete(undefined);
  const written = new Map(structure.loops.map((loop) => [loop.first, loop]));
  const spoken = [...said.keys()].filter((line) => line !== undefined);
  // What was unrolled or replaced is no loop by the time that the vectoriser comes.
  const surviving = spoken.filter((line) =>
    said.get(line)?.some(({ kind }) => kind === 'scalar' || kind === 'vectorized'),
  );

  return [...new Set([...written.keys(), ...spoken])].flatMap((line): Loop[] => {
    const [own = [], loop] = [said.get(line), written.get(line)];
    const holdsLoop = surviving.some((other) => other > line && other <= (loop?.last ?? 0));
    const threads =
      hasOpenmp && loop?.directive !== undefined
        ? 'openmp'
        : own.some(({ kind }) => kind === 'threaded')
          ? 'automatic'
          : undefined;
    const kind = PRECEDENCE.find((each) => own.some((remark) => remark.kind === each));
    if (!kind && !holdsLoop && !threads) return [];
    const alike = own.filter((each) => each.kind === kind);
    // An array statement may be a nest of loops, of which GCC takes the outermost first.
    const remark = mostTelling(loop ? alike : alike.reverse());
    const isOuter = (kind ?? 'scalar') === 'scalar' && (holdsLoop || remark?.cause === 'outer');
    const verdict: Verdict = isOuter ? 'outer' : (kind ?? 'scalar');
    const around = structure.loops.filter(({ first, last }) => first < line && line <= last);
    return [
      {
        file,
        line,
        procedure: sources.procedureAt(file, line)?.name ?? (remark?.host && nameOf(remark.host)),
        isImplicit: !loop && structure.statements.has(line),
        depth: around.length + 1,
        verdict,
        threads: threads ?? (triesThreads ? 'declined' : undefined),
        ...(verdict === 'scalar' && explanation(remark, nameOf, hasLto(args))),
        said: isOuter ? undefined : remark?.text,
      },
    ];
  });
}

/** The line at which the loop starts that a remark is about. */
function loopLineAt({ loops, statements }: Structure, { line = 0, cause }: LoopRemark): number | undefined {
  const { first = line, kind = 'scalar' } = statements.get(line) ?? {};
  const headed = loops.find((loop) => (loop.directive ?? loop.first) <= first && first <= loop.first);
  if (headed) return headed.first;
  if (line === 0 || kind === 'none') return undefined;
  const isOwn = kind === 'array' || (kind === 'transfer' && cause !== 'io');
  return isOwn ? first : (innermostAt(loops, line)?.first ?? first);
}

function mostTelling(remarks: readonly LoopRemark[]): LoopRemark | undefined {
  const isVague = (cause: Cause | undefined) => cause === undefined || cause === 'disabled' || cause === 'operation';
  return remarks.find(({ cause }) => !isVague(cause)) ?? remarks.find(({ cause }) => cause) ?? remarks[0];
}

function explanation(
  remark: LoopRemark | undefined,
  nameOf: (symbol: string) => string,
  hasIpo: boolean,
): Partial<Loop> {
  const { cause = 'unknown', callee } = remark ?? {};
  const { reason, advice: usual } = meaningOf(cause);
  const advice = cause === 'call' && hasIpo ? 'Move the loop into that procedure.' : usual;
  if (callee === undefined || (cause !== 'call' && cause !== 'math')) return { cause, reason, advice };
  const name = nameOf(callee.replace(/^__builtin_/, ''));
  const named = cause === 'call' ? `it calls ${name}, which was not inlined` : `${name} has no vector form here`;
  return { cause, reason: named, advice };
}
