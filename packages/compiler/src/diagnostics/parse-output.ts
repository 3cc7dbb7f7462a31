import type { Diagnostic, Note, Position, Severity } from '@fornax/config';

/** GCC's C front ends, its assembler, clang and flang put the place and the message on one line. */
const ONE_LINE = /^(.+?):(\d+)(?::(\d+))?: (fatal error|error|warning|note|portability|because|in the context): (.*)$/i;
/** gfortran names one or two places, quotes the source, and only then gives the message. */
const FORTRAN_PLACE = /^(.+?):(\d+):(\d+)(?:-\d+)?:$/;
const FORTRAN_MESSAGE = /^(Fatal Error|Error|Warning|note|internal compiler error|sorry, unimplemented): (.*)$/;
const NO_PLACE = /^(?:[^\s:]+: )?(fatal error|error|warning|internal compiler error): (.*)$/i;
const LINKER =
  /^(?:\S*\bld(?:\.\w+)?: )?(?:(.+?):(?:(\d+)|\(.*\)): )?((?:undefined reference|multiple definition|cannot find) .*)$/;
/** Lines that only say that other lines were errors. */
const RECAP = /^(ld returned|linker command failed|Semantic errors in|Could not (parse|scan))/;
const SOURCE_QUOTE = /^ *\d* \|/;

/** Diagnostics as data, from what a compiler or linker printed. */
export function parseDiagnostics(output: string): Diagnostic[] {
  const found: (Diagnostic & { notes?: Note[] })[] = [];
  let places: Position[] = [];
  const add = (label: string, text: string, [place, ...others]: readonly Position[]): void => {
    const severity = severityOf(label);
    const last = found.at(-1);
    if (severity === 'note' && last) {
      (last.notes ??= []).push({ message: text, ...place });
      return;
    }
    const [, message = text, option] = /^(.*) \[(-W[^\]]+)\]$/.exec(text) ?? [];
    const notes = others.map((other) => ({ message: 'the other place in the message', ...other }));
    found.push({ severity, code: option ?? 'compiler', message, ...place, ...(notes.length > 0 && { notes }) });
  };
  for (const line of output.split('\n')) {
    if (SOURCE_QUOTE.test(line)) continue;
    let match;
    if ((match = ONE_LINE.exec(line))) add(match[4] ?? '', match[5] ?? '', [positionOf(match)]);
    else if ((match = FORTRAN_PLACE.exec(line))) places.push(positionOf(match));
    else if ((match = FORTRAN_MESSAGE.exec(line))) {
      add(match[1] ?? '', match[2] ?? '', places);
      places = [];
    } else if ((match = LINKER.exec(line))) {
      const place = match[2] ? { file: match[1], line: Number(match[2]) } : {};
      found.push({ severity: 'error', code: 'linker', message: match[3] ?? '', ...place });
    } else if ((match = NO_PLACE.exec(line)) && !RECAP.test(match[2] ?? '')) add(match[1] ?? '', match[2] ?? '', []);
  }
  return found;
}

/** gfortran gives column 0 when it means the whole line. */
function positionOf([, file = '', line, column]: RegExpExecArray): Position {
  return {
    file: file.replace(/^(\.\/)+/, ''),
    line: Number(line),
    ...(Number(column) > 0 && { column: Number(column) }),
  };
}

function severityOf(label: string): Severity {
  if (/error|sorry/i.test(label)) return 'error';
  return /warning|portability/i.test(label) ? 'warning' : 'note';
}
