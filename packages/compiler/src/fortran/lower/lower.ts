/** The front end's work on one file: from Intel's or DEC's Fortran to what the back end accepts. */
import type { Diagnostic } from '@fornax/config';
import { isWindowsModule, WINDOWS_MODULE_REMEDY } from '@fornax/runtime';
import { type Analysis, analyseFortran, type SourceRequest, withinStack } from '../semantics/analyse.ts';
import type { Modules } from '../semantics/model.ts';
import type { Layout } from '../source/vendor-lines.ts';
import { emit } from './emit.ts';
import { Lowering, type Pass } from './lowering.ts';
import { planSymbols, type SymbolPlan } from './object-symbols.ts';
import type { LoweringOptions } from './options.ts';
import { lowerSignOfZero, lowerWritableConstants } from './passes/arguments.ts';
import { lowerCommonBlocks } from './passes/common-blocks.ts';
import { lowerConstants } from './passes/constants.ts';
import { lowerConventions } from './passes/conventions.ts';
import { lowerDeclarationOrder } from './passes/declaration-order.ts';
import { lowerDefaultKinds } from './passes/default-kinds.ts';
import { lowerDirectives } from './passes/directives.ts';
import { lowerDoubleConstants } from './passes/double-constants.ts';
import { lowerExternalNames } from './passes/external-names.ts';
import { lowerFortran66 } from './passes/fortran66.ts';
import { lowerInputOutput } from './passes/input-output.ts';
import { lowerIntrinsics } from './passes/intrinsics.ts';
import { lowerLibraryCalls } from './passes/library-calls.ts';
import { lowerLogicalBits } from './passes/logical-bits.ts';
import { lowerLogicalMixing } from './passes/logical-mixing.ts';
import { lowerLooseSyntax } from './passes/loose-syntax.ts';
import { lowerMixedKinds } from './passes/mixed-kinds.ts';
import { lowerOldMeanings } from './passes/old-meanings.ts';
import { lowerPackedTypes } from './passes/packed-types.ts';
import { lowerPackedUses } from './passes/packed-uses.ts';
import { lowerParallelDirectives } from './passes/parallel-directives.ts';
import { lowerStorage } from './passes/storage.ts';
import { lowerStructures } from './passes/structures.ts';
import { lowerTypeless } from './passes/typeless.ts';
import { lowerUnitExtents } from './passes/unit-extents.ts';
import { lowerDollarNames, uncoverIntrinsics } from './renaming.ts';

/** A later pass's text goes around an earlier one's. */
const PASSES: readonly Pass[] = [
  ...[
    lowerDefaultKinds,
    lowerDirectives,
    lowerParallelDirectives,
    lowerDollarNames,
    lowerLooseSyntax,
    lowerDeclarationOrder,
  ],
  ...[
    lowerConstants,
    lowerTypeless,
    lowerDoubleConstants,
    lowerStructures,
    lowerPackedTypes,
    lowerPackedUses,
    lowerIntrinsics,
  ],
  ...[lowerLogicalBits, lowerLogicalMixing, lowerMixedKinds, lowerSignOfZero, lowerFortran66, lowerWritableConstants],
  ...[
    lowerCommonBlocks,
    lowerStorage,
    lowerConventions,
    lowerExternalNames,
    lowerOldMeanings,
    lowerUnitExtents,
    lowerLibraryCalls,
    lowerInputOutput,
  ],
];

export interface LoweredFortran {
  /** Absent if the back end can read the source as it is. */
  readonly text?: Buffer;
  readonly symbols?: SymbolPlan;
  /** Do not compile if there is an error among them. */
  readonly diagnostics: readonly Diagnostic[];
  /** For the statements that the back end was left to judge. Tell them if it accepts those. */
  readonly doubts: readonly Diagnostic[];
}

export function runPasses({ program }: Analysis, options: LoweringOptions): Lowering {
  const lowering = new Lowering(program, options);
  for (const pass of PASSES) pass(lowering);
  for (const change of lowering.afterPasses) change();
  uncoverIntrinsics(lowering);
  return lowering;
}

/** `layout` is the one in which the back end will read the text. */
export function lowerFortran(
  source: SourceRequest,
  modules: Modules,
  options: LoweringOptions,
  layout: Layout,
): LoweredFortran {
  const lower = (): LoweredFortran => {
    const analysis = analyseFortran(source, modules, options.kinds);
    const { report, tree } = analysis;
    if (report.diagnostics.some(({ severity }) => severity === 'error'))
      return { diagnostics: report.diagnostics, doubts: [] };
    const lowering = runPasses(analysis, options);
    for (const site of analysis.program.sites) {
      const used = site.node.kind === 'use' ? site.node.module : undefined;
      if (used && isWindowsModule(used.name) && !modules.module(used.name) && !analysis.program.modules.has(used.name))
        lowering.refuse(
          site,
          used,
          `The module ${used.name.toUpperCase()} is a part of Windows`,
          WINDOWS_MODULE_REMEDY,
        );
    }
    // flang does not look for include files among the run-time library's.
    const isUnreadable = report.hasVendorLines === true || (options.flavor === 'llvm' && report.includes.length > 0);
    const isChanged = lowering.edits.size > 0 || lowering.directives.size > 0 || isUnreadable;
    const missing = report.missingIncludes.map(missingInclude);
    return {
      text: isChanged ? emit(source.path, tree.lines, lowering, layout) : undefined,
      symbols: planSymbols(lowering),
      diagnostics: isChanged && missing.length > 0 ? missing : lowering.diagnostics,
      doubts: tree.faults.map(doubtOf),
    };
  };
  return withinStack(source.path, lower, (fault) => ({ diagnostics: [fault], doubts: [] }));
}

function missingInclude({ name, file, line }: { name: string; file: string; line: number }): Diagnostic {
  return {
    severity: 'error',
    code: 'missing-include',
    message: `Cannot find the included file ${name}`,
    file,
    line,
    remedy: 'Name its folder with -I or `includeDirs`.',
  };
}

function doubtOf(fault: Diagnostic): Diagnostic {
  return {
    ...fault,
    severity: 'warning',
    code: 'unread-statement',
    message: `Fornax cannot read this statement, so it means what the back end makes of it. ${fault.message}`,
    remedy: 'Write it in standard Fortran, or report it.',
  };
}
