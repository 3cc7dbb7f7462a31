/** Finds where each program unit of a file ends, for fsplit. */
import type { Diagnostic } from '@fornax/config';
import { parseFortran } from './semantics/analyse.ts';
import { decodeSource } from './source/encoding.ts';
import type { Layout } from './source/vendor-lines.ts';
import { PLAIN_READING } from './source/options.ts';

export interface SplitUnit {
  readonly what: string;
  /** In lower case. Empty if it has none. */
  readonly name: string;
  /** With the comments above it. */
  readonly bytes: Buffer;
}

/** Every line goes into some unit. */
export function splitUnits(path: string, bytes: Buffer, layout: Layout): { units: SplitUnit[]; faults: Diagnostic[] } {
  const decoded = decodeSource(bytes);
  // Line markers would renumber the lines, which are cut by their numbers.
  const plain = Buffer.from(decoded.text.replace(/^#.*/gm, ''), 'latin1');
  const options = {
    ...layout,
    ...PLAIN_READING,
  } as const;
  const { tree, report } = parseFortran({
    path,
    options,
    files: { read: (file) => (file === path ? plain : undefined) },
  });
  const lines = (decoded.needsNormalizing ? decoded.text : bytes.toString('latin1')).split(/(?<=\n)/);
  const constructs = tree.items.filter((item) => item.kind === 'construct');
  let start = 0;
  const units = constructs.map(({ what, opener, closer }, index) => {
    const last = closer && index < constructs.length - 1 ? closer.source.originAt(closer.end - 1).line : lines.length;
    const own = Buffer.from(lines.slice(start, last).join(''), 'latin1');
    start = Math.max(start, last);
    return { what, name: (opener && 'name' in opener && opener.name?.name) || '', bytes: own };
  });
  return { units: units.filter((unit) => unit.bytes.length > 0), faults: report.diagnostics };
}
