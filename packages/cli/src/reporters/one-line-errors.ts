const PLACE = /^\S.*:\d+:\d+(?=(-\d+)?:$)/;
const VERDICT = /^(Fatal Error|Error|Warning): (.*)/;
/** For faults that it finds while reading lines, gfortran puts the place in the middle. */
const PLACE_WITHIN = /^(?:f951: )?(Fatal Error|Error|Warning): (\S.*?:\d+): (.*)/;

/** gfortran gives the place, then an excerpt, then the message. Editors want place and message on one line, as gcc's are. */
export function withOneLineErrors(output: string): string {
  const lines: string[] = [];
  let open: { index: number; place: string } | undefined;
  for (const line of output.split('\n')) {
    const place = PLACE.exec(line)?.[0];
    const [, severity, message] = VERDICT.exec(line) ?? [];
    if (open && severity !== undefined) {
      lines[open.index] = `${open.place}: ${severity.toLowerCase()}: ${message}`;
      open = undefined;
    } else if (place !== undefined) {
      open ??= { index: lines.length, place };
      lines.push(line);
    } else if (!open || line !== '') {
      lines.push(
        line.replace(
          PLACE_WITHIN,
          (_, word: string, at: string, text: string) => `${at}: ${word.toLowerCase()}: ${text}`,
        ),
      );
    }
  }
  return lines.join('\n');
}
