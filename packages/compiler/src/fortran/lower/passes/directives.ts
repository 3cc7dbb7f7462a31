/** The vendors' directives that no other pass obeys, and the OPTIONS statement. */
import type { DirectiveNode } from '../../parse/statement-tree.ts';
import type { VendorDirective } from '../../parse/vendor-directives.ts';
import type { DirectiveSite } from '../../semantics/program.ts';
import type { Lowering, Pass } from '../lowering.ts';

/** The reader, the binder and other passes obey these, but for the checks, which change no result. */
const OBEYED_OPTIONS =
  /^(no)?(i4|f77|check(=.*)?|extend_source|recursive)$|^nog_floating$|^convert=(native|big_endian|little_endian|cray|f[dg]x|ibm|vax[dg])$/;

export const lowerDirectives: Pass = (lowering) => {
  const { program } = lowering;
  for (const site of program.directives) if (site.vendor) lowerDirective(lowering, site, site.vendor);
  for (const node of program.options) {
    lowering.note('options-statement', { node });
    lowering.edit({ node }).isRemoved = true;
    for (const word of node.options.filter((each) => !OBEYED_OPTIONS.test(each)))
      lowering.refuse(
        { node },
        undefined,
        `OPTIONS /${word.toUpperCase()} is not supported`,
        "Give the file the compiler's option of that name.",
      );
  }
};

function lowerDirective(lowering: Lowering, site: DirectiveSite, directive: VendorDirective): void {
  const { node, unit } = site;
  const spelled = `!${node.source.sentinel.toUpperCase()} ${'word' in directive ? directive.word.toUpperCase() : ''}`;
  const isLayout = /^(pack|options|endOptions|defaultKind)$/.test(directive.kind);
  lowering.note(
    directive.kind === 'attributes' ? 'attributes-directive' : isLayout ? 'layout-directive' : 'hint-directive',
    site,
  );
  switch (directive.kind) {
    case 'malformed':
      return lowering.report(
        'error',
        'bad-directive',
        site,
        undefined,
        `${spelled} cannot be read`,
        'Compare it with its form in docs/language.md.',
      );
    case 'unknown':
      return lowering.report(
        'warning',
        'unknown-directive',
        site,
        undefined,
        `${spelled} is not a directive that Fornax knows, and is ignored`,
      );
    case 'message':
      return lowering.report('note', 'message-directive', site, undefined, directive.text);
    case 'strict':
      return lowering.report(
        'warning',
        'unobeyed-directive',
        site,
        undefined,
        `${spelled} is not obeyed, so extensions are still accepted`,
        'Use -stand.',
      );
    case 'declare':
      for (const { name, isImplicit, role, place } of unit?.scope.entities.values() ?? [])
        if (isImplicit && place && (role === 'variable' || role === 'constant'))
          lowering.report(
            'warning',
            'undeclared-name',
            place,
            place.span,
            `${name.toUpperCase()} has no declared type`,
            'Declare it.',
          );
      return;
    case 'loopHint':
      return lowerHint(lowering, site, directive);
    default:
      return;
  }
}

function lowerHint(
  lowering: Lowering,
  { node, next }: DirectiveSite,
  { word, count }: VendorDirective & { kind: 'loopHint' },
): void {
  const isGcc = lowering.options.flavor === 'gcc';
  const isPlain = /^vector\s*(always)?$/i.test(node.source.text.trim()) || word !== 'vector';
  const hints: Record<string, string | undefined> = {
    ivdep: 'ivdep',
    novector: 'novector',
    vector: isGcc ? 'vector' : 'vector always',
    simd: isGcc ? 'vector' : 'vector always',
    nounroll: 'unroll 1',
    unroll: count === undefined ? undefined : `unroll ${Math.max(1, Math.min(count, 255))}`,
  };
  const isOpenmp = (other: DirectiveNode) => other.source.sentinel.startsWith('$');
  const hasCompany = lowering.program.directives.some((other) => other.next === next && isOpenmp(other.node));
  // The back ends refuse a hint that is not right before a counted loop.
  if (hints[word] && isPlain && next?.kind === 'do' && next.control && !hasCompany)
    lowering.directives.set(node, [`${isGcc ? 'gcc$' : 'dir$'} ${hints[word]}`]);
}
