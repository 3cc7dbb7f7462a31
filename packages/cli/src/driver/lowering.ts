/** Runs the front end for a compile that the cache does not have. */
import { readFileSync, writeFileSync } from 'node:fs';
import {
  applyDiagnosticControl,
  type Compiler,
  type FortranLayout,
  type FortranScan,
  loweringOptions,
} from '@fornax/compiler';
import type { ModuleFileReader, SourceRequest } from '@fornax/compiler/front-end';
import type { Diagnostic } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { formatDiagnostic } from '../reporters/format-diagnostic.ts';
import type { Compiled, Goal } from './compilation.ts';
import type { Session } from './session.ts';

type Ran = Pick<Compiled, 'status' | 'product' | 'messages'>;

interface Lowered {
  /** Absent if the back end can read the source as it is. */
  readonly text?: Buffer;
  /** Gives the product its external names, and adds the front end's warnings to the back end's. */
  finish(ran: Ran, goal: Goal, target: string | undefined): Ran;
}

export async function lower(
  session: Session,
  source: SourceRequest,
  { settings, family }: Compiler,
  { scan, layout, findModule }: { scan: FortranScan; layout: FortranLayout; findModule: ModuleFileReader },
): Promise<Lowered> {
  const frontEnd = await import('@fornax/compiler/front-end');
  const modules = frontEnd.compiledModules(family, findModule);
  const { text, symbols, diagnostics, doubts } = frontEnd.lowerFortran(
    source,
    modules,
    loweringOptions(settings, family, scan),
    layout,
  );
  if (applyDiagnosticControl(diagnostics, settings).some(({ severity }) => severity === 'error'))
    session.report(diagnostics);
  return {
    text,
    finish({ status, product, messages }, goal, target) {
      const warnings = applyDiagnosticControl([...diagnostics, ...(status === 0 ? doubts : [])], settings);
      const rename = goal === 'assembly' ? frontEnd.assemblyWithVendorSymbols : frontEnd.withVendorSymbols;
      const isInPlace = !product && status === 0 && goal !== 'syntax' && session.line.driver.showCommands !== 'dry';
      if (symbols && isInPlace && target !== undefined && statIfPresent(target)?.isFile())
        writeFileSync(target, rename(readFileSync(target), symbols));
      return {
        status,
        product: product && symbols ? rename(product, symbols) : product,
        messages: Buffer.concat([Buffer.from(warnings.map(plainly).join('')), messages]),
      };
    },
  };
}

const plainly = (diagnostic: Diagnostic) => formatDiagnostic(diagnostic, process.cwd(), (_, text) => text);
