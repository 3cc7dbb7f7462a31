/** Which files stay out of link-time optimisation although `ipo` is on for them. */
import { type Compiler, isMerged, LANGUAGE_NAMES, lostByMerging } from '@fornax/compiler';
import { applyLayer, type Diagnostic, type Project, type Settings } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';

export interface Place {
  readonly project: Project;
  readonly target?: string;
}

/** Assembly text that makes a symbol, of which GCC's intermediate code knows nothing. */
const DEFINES_SYMBOL = /\b(?:__)?asm(?:__)?\s*\([^)]{0,4000}?\.(?:globl|global|weak|symver)\b/;

/** The raw option outweighs an earlier -flto or -ipo. */
export function unmerged(settings: Settings): Settings {
  return applyLayer(settings, { ipo: false, flags: ['-fno-lto'] });
}

/** Whether a link would lose one of the file's settings. If so, the user is told. */
export async function differsFromLinks(
  context: BuildContext,
  path: string,
  compiler: Compiler,
  place: Place,
  compilerFor: (settings: Settings) => Promise<Compiler | undefined>,
): Promise<boolean> {
  for (const settings of linkSettings(context, place)) {
    const usual = await compilerFor(settings);
    const lost = usual && isMerged(usual) ? lostByMerging(compiler, usual) : undefined;
    if (lost === undefined) continue;
    context.report({
      severity: 'note',
      code: 'ipo-left-out',
      message: `this file, and any with the same settings, is left out of \`ipo\`, which would lose its own ${lost}`,
      file: path,
      remedy: 'Give it the settings of the rest, or say `ipo: false` for it.',
    });
    return true;
  }
  return false;
}

/** Options for one language make no file differ from its like, so such a loss shows only at the link. */
export function lossBetweenLanguages(product: string, compilers: readonly Compiler[]): Diagnostic | undefined {
  const [first, ...rest] = compilers.filter((each) => each.language !== 'asm' && isMerged(each));
  for (const other of rest) {
    const lost = first && first.language !== other.language && lostByMerging(first, other);
    if (!first || !lost) continue;
    const languages = `${LANGUAGE_NAMES[first.language]} and ${LANGUAGE_NAMES[other.language]}`;
    return {
      severity: 'warning',
      code: 'ipo-setting-lost',
      message: `the ${languages} files of ${product} differ in their ${lost}, which \`ipo\` does not keep apart`,
      remedy: 'Give both the same options, or say `ipo: false` in a `files` rule for one of them.',
    };
  }
  return undefined;
}

export function definesSymbolsInAssembly({ memo }: BuildContext, path: string, compiler: Compiler): boolean {
  if (compiler.family !== 'gcc' || (compiler.language !== 'c' && compiler.language !== 'cxx')) return false;
  return memo.remember(`assembly symbols ${path}`, '', (files) =>
    DEFINES_SYMBOL.test(files.read(path)?.toString('latin1') ?? ''),
  );
}

/** Those of each link that may take the files of this place. */
function linkSettings(context: BuildContext, { project, target }: Place): Settings[] {
  const kind = target === undefined ? undefined : project.config.targets?.[target]?.kind;
  const isForOthers = kind === 'static-library' || (kind === undefined && project !== context.project);
  const own = context.settingsFor(target, undefined, project);
  if (!isForOthers) return [own];
  const users = Object.entries(context.project.config.targets ?? {})
    .filter(([, config]) => config.kind !== 'static-library' && [config.uses ?? []].flat().length > 0)
    .map(([name]) => context.settingsFor(name));
  return [own, ...(users.length > 0 ? users : [context.settingsFor()])];
}
