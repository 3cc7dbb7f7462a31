/** What CDT's toolchains, tools and options mean as Fornax's settings. */
import type { XmlElement } from '@fornax/config/xml';
import type { CdtToolchain, LinkOptions, ToolContext, ToolSettings } from './types.ts';

export type { CdtToolchain, CustomStep, LinkOptions, ToolContext, ToolLanguage, ToolSettings } from './types.ts';

export function toolchainOf(_configuration: XmlElement, _context: ToolContext): CdtToolchain {
  return { settings: {}, suitsMachine: true };
}

/** The complete settings under the innermost of `scopes`: the root <folderInfo>, narrower ones, then perhaps a <fileInfo>. */
export function readTools(
  _configuration: XmlElement,
  _scopes: readonly XmlElement[],
  _context: ToolContext,
): ToolSettings {
  const link = { libraryDirs: [], flags: [], objects: [], libraries: [] };
  return { c: {}, cxx: {}, fortran: {}, link, uses: [], customSteps: [] };
}

export function linkFlagsOf({ libraryDirs, flags, objects, libraries }: LinkOptions): string[] {
  return [...libraryDirs.map((folder) => `-L${folder}`), ...flags, ...objects, ...libraries.map((name) => `-l${name}`)];
}
