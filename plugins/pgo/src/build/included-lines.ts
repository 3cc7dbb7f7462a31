// After a line marker for an included file, flang takes the marker's line numbers for those of the including file.
// So they are moved beyond any real line before the compile, and dropped from the notes after it.
import type { Notes } from '@fornax/compiler/coverage';

const BEYOND = 100_000_000;

/** The first marker names the source itself. */
export function withIncludedLinesMoved(preprocessed: Buffer): Buffer {
  let source: string | undefined;
  const moved = preprocessed
    .toString('latin1')
    .replace(/^# (\d+) (".*")$/gm, (marker, line: string, file: string) =>
      file === (source ??= file) ? marker : `# ${BEYOND + Number(line)} ${file}`,
    );
  return Buffer.from(moved, 'latin1');
}

export function withoutIncludedLines(notes: Notes): Notes {
  const procedures = notes.procedures
    .filter(({ line }) => line < BEYOND)
    .map((procedure) => ({
      ...procedure,
      spans: procedure.spans.map((span) => ({ ...span, lines: span.lines.filter((line) => line < BEYOND) })),
    }));
  return { ...notes, procedures };
}
