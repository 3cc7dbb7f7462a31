import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText, type Diagnostic, type Position } from '@fornax/config';
import type { Paint } from './style.ts';

const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const;
const MAX_QUOTED_FILE_BYTES = 16 * 1024 * 1024;
const MAX_QUOTED_COLUMNS = 160;

/** In the shape that compilers use, so that editors can jump to the place. */
export function formatDiagnostic(diagnostic: Diagnostic, root: string, paint: Paint): string {
  const entry = (place: Partial<Position>, severity: Diagnostic['severity'], message: string): string[] => {
    const where = [place.file ?? 'fornax', place.line, place.column].filter((part) => part !== undefined).join(':');
    return [
      `${paint('bold', `${where}:`)} ${paint(COLOURS[severity], `${severity}:`)} ${message}`,
      ...quote(place, root),
    ];
  };
  const { severity, message, notes = [], remedy } = diagnostic;
  const lines = [
    ...entry(diagnostic, severity, message),
    ...notes.flatMap((note) => entry(note, 'note', note.message)),
    ...(remedy === undefined ? [] : [`  ${remedy}`]),
  ];
  return `${lines.join('\n')}\n`;
}

function quote({ file, line, column }: Partial<Position>, root: string): string[] {
  if (file === undefined || line === undefined) return [];
  const text = lineOf(resolve(root, file), line);
  if (!text?.trim()) return [];
  const shown = text.slice(0, MAX_QUOTED_COLUMNS).replace(/\p{Cc}/gu, ' ');
  const caret =
    column !== undefined && column >= 1 && column <= shown.length ? [`      | ${' '.repeat(column - 1)}^`] : [];
  return [`${String(line).padStart(5)} | ${shown}`, ...caret];
}

function lineOf(path: string, line: number): string | undefined {
  try {
    if (statSync(path).size > MAX_QUOTED_FILE_BYTES) return undefined;
    return decodeText(readFileSync(path)).split(/\r\n?|\n/)[line - 1];
  } catch {
    // The message stands without its quotation.
    return undefined;
  }
}

/** Compilers are run without colour, so that what they said can be parsed and stored. */
export function colourCompilerOutput(output: string, paint: Paint): string {
  return output.replace(
    /^(\S.*?: )?((?:fatal )?error|warning|note):/gim,
    (_, place: string | undefined, word: string) => {
      const severity = /error/i.test(word) ? 'error' : /warning/i.test(word) ? 'warning' : 'note';
      return `${place ? paint('bold', place) : ''}${paint(COLOURS[severity], `${word}:`)}`;
    },
  );
}
