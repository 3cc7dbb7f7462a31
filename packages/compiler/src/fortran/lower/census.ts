/** Finds the extensions that a file uses, for `fornax port`. */
import type { Analysis, SourceRequest } from '../semantics/analyse.ts';
import { decodeSource } from '../source/encoding.ts';
import type { Extension } from './extensions.ts';
import { runPasses } from './lower.ts';
import type { Finding } from './lowering.ts';
import type { LoweringOptions } from './options.ts';
import { noteAcceptedExtensions } from './passes/census.ts';

/** These are gone by the time there are statements. */
const OF_LINES: readonly (readonly [Extension, RegExp, form?: 'fixed'])[] = [
  ['conditional-directive', /^(?:[c*]|\s*!)(?:dec|dir|ms)\$\s*(?:if|define|undefine|(?:no)?freeform|fixedform)/i],
  ['debug-line', /^d[ \t\d]/i, 'fixed'],
  ['tab-format', /^[ \d]{0,5}\t.*\S/, 'fixed'],
];

export function extensionsIn(
  analysis: Analysis,
  { files, options }: SourceRequest,
  lowered: LoweringOptions,
): Finding[] {
  const lowering = runPasses(analysis, lowered);
  noteAcceptedExtensions(lowering);
  const ofLines = [analysis.path, ...analysis.report.includes].flatMap((file) =>
    decodeSource(files.read(file) ?? Buffer.alloc(0))
      .text.split('\n')
      .flatMap((text, index) =>
        OF_LINES.filter(([, pattern, form = options.form]) => form === options.form && pattern.test(text)).map(
          ([extension]) => ({
            extension,
            at: { file, line: index + 1, column: 1 },
          }),
        ),
      ),
  );
  return [...lowering.findings, ...ofLines];
}
