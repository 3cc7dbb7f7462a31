/** `fornax port`: the vendors' extensions that a project uses. */
import { type Extension, EXTENSIONS, extensionsIn, SourceSet, withinStack } from '@fornax/compiler/front-end';
import { type Diagnostic, plural, type Position } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { type Member, withProjectSources } from './project-sources.ts';

export interface PortOptions {
  readonly paths: readonly string[];
  readonly all?: boolean;
  readonly format: (diagnostic: Diagnostic) => string;
}

const PLACES_SHOWN = 5;

/** Whatever the project's dialect, the question is what the vendors would make of it. */
function asVendorsRead(member: Member): Member {
  const { options } = member.request;
  const vendor = options.vendor ?? { symbols: options.macros, padsLines: false, vms: false };
  return { ...member, request: { ...member.request, options: { ...options, vendor } } };
}

export async function portCommand(context: CommandContext, { paths, all, format }: PortOptions): Promise<number> {
  const faults: Diagnostic[] = [];
  /** A file that is included many times counts once. */
  const places = new Map<Extension, Map<string, Position>>();
  const files = await withProjectSources(context, paths, ({ members }, isChosen) => {
    const sources = new SourceSet(members.map(asVendorsRead));
    const chosen = sources.members.filter(({ request }) => isChosen(request.path));
    for (const member of chosen) {
      const analysis = sources.analyse(member);
      faults.push(...('program' in analysis ? [...analysis.report.diagnostics, ...analysis.tree.faults] : [analysis]));
      if (!('program' in analysis)) continue;
      const findings = withinStack(
        analysis.path,
        () => extensionsIn(analysis, member.request, member.options),
        (fault) => (faults.push(fault), []),
      );
      for (const { extension, at } of findings) {
        const { file, line, column } = at;
        places.set(
          extension,
          (places.get(extension) ?? new Map<string, Position>()).set(`${file}:${line}:${column}`, {
            file,
            line,
            column,
          }),
        );
      }
    }
    return chosen.length;
  });
  for (const fault of faults)
    context.inform(format({ ...fault, severity: 'warning' }).trimEnd(), {
      type: 'diagnostic',
      ...fault,
      severity: 'warning',
    });
  const extensions = [...places]
    .map(([name, found]) => {
      const [description, instead] = EXTENSIONS[name];
      const sorted = [...found.values()].sort((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
      return { name, description, instead, count: found.size, places: sorted };
    })
    .sort((a, b) => b.count - a.count || a.name.localeCompare(b.name));
  const lines = extensions.flatMap(({ name, description, instead, count, places: found }) => {
    const shown = all ? found : found.slice(0, PLACES_SHOWN);
    return [
      `${String(count).padStart(6)}  ${description} (${name})`,
      `        In standard Fortran: ${instead}`,
      ...shown.map(({ file, line, column }) => `        ${file}:${line}:${column}`),
      ...(shown.length < count ? [`        and ${count - shown.length} more; --all lists them`] : []),
    ];
  });
  const total = extensions.reduce((sum, { count }) => sum + count, 0);
  const summary =
    total === 0
      ? `No vendor extensions in ${plural(files, 'file')}.`
      : `${plural(total, 'use')} of ${plural(extensions.length, 'extension')} in ${plural(files, 'file')}.`;
  context.print([...lines, summary].join('\n'), { type: 'port', files, extensions });
  return 0;
}
