// A Fortran compiler branches to allocate, finalise, and loop over arrays and strings. In modern code such branches
// are most of all, and no test can take both their ways.
import { sourceKindOf } from '../languages.ts';
import { sourceLines } from '../pages/tables.ts';
import type { Coverage } from './model.ts';

const INCLUDED_FORTRAN = /\.(inc|fi|fh|fypp)$/i;
/** These see a statement in lower case, without blanks, text constants or its label. Whatever is in doubt is kept. */
const CHOICE = /^(\w+:)?((else)?(if|where)\(|do|enddo|select|forall\(|goto)|[(,](err|end|eor)=|[(,][*&$]\d|\bmerge\(/;
const PLAIN =
  /=|::|^(call|(de)?allocate|read|write|print|end|return|(error)?stop|contains|use|program|entry)|^(\w|\([^()]*\))*(subroutine|function|procedure)/;
/** Its ways are counted at the SELECT statement. */
const CASE = /^case(\(|default)/;
const FIXED_CONTINUATION = /^( {5}[^\s0!]|\t[1-9])/;

/** Drops the branches of Fortran statements in which the user wrote no choice. */
export function dropHiddenBranches(coverage: Coverage, readSource: (path: string) => Uint8Array | undefined): void {
  for (const [path, { branches }] of coverage) {
    const isFortran = sourceKindOf(path)?.language === 'fortran' || INCLUDED_FORTRAN.test(path);
    const bytes = isFortran && branches.size > 0 ? readSource(path) : undefined;
    if (!bytes) continue;
    for (const { lines, text } of statementsOf(sourceLines(bytes), !/\.f(90|95|03|08|ypp)$/i.test(path))) {
      const parts = text.split(';').map((part) => part.replace(/^\d+/, ''));
      if (parts.every((part) => (PLAIN.test(part) || CASE.test(part)) && !CHOICE.test(part)))
        for (const line of lines) branches.delete(line);
    }
  }
}

/** The source form is not known here. Joining too much only keeps more branches, so each line is taken for both. */
function statementsOf(source: readonly string[], mayBeFixed: boolean): { lines: number[]; text: string }[] {
  const statements: { lines: number[]; text: string }[] = [];
  let isOpen = false;
  for (const [index, line] of source.entries()) {
    const code = line
      .replace(/'[^']*'|"[^"]*"|!.*/g, '')
      .replace(/\s+/g, '')
      .toLowerCase();
    if (code === '' || code.startsWith('#') || (mayBeFixed && /^(c\s|c$|\*)/i.test(line))) continue;
    const last = statements.at(-1);
    const bare = code.replace(/^&|&$/g, '');
    if (last && (isOpen || (mayBeFixed && FIXED_CONTINUATION.test(line)))) {
      last.lines.push(index + 1);
      // It may be a statement of its own, in free form and indented by five.
      last.text += isOpen ? bare : `${bare.slice(1)}${CHOICE.test(bare) ? `;${bare}` : ''}`;
    } else statements.push({ lines: [index + 1], text: bare });
    isOpen = code.endsWith('&');
  }
  return statements;
}
