import type { Flavor } from '@fornax/compiler';
import { type Project, userError } from '@fornax/config';
import { type Action, type BuildContext, STAGE } from '@fornax/engine';
import type { ProfilingBuild } from '../build/builds.ts';
import { GuidedBuild } from '../build/guided.ts';
import { withArguments } from '../build/units.ts';
import { profilePath } from '../profile-store.ts';
import { decodeLayout, type Layout, type ProgramLayout } from './layout-file.ts';
import { findBolt, INSTALL_BOLT, whyNoBolt } from './tool.ts';

const OPTIONS = [
  ...['-reorder-blocks=ext-tsp', '-reorder-functions=cdsort', '-split-functions', '-split-all-cold'],
  ...['--update-debug-sections', '--no-huge-pages'],
];
const STRIPS = /^(?:-Wl,(?:.*,)?)?(?:-s|--strip-all)(?:,|$)/;

/** Follows the link, as only then is it known whether the program is the one whose counts were recorded. */
const SCRIPT = [
  'bolt=$1 program=$2 linked=$3 digest=$4 counts=$5',
  'shift 5',
  '"$@" && cp -- "$program" "$linked" || exit',
  '[ -n "$digest" ] || exit 0',
  `[ "$(sha256sum < "$linked")" = "$digest  -" ] || { echo "note: $program has changed since BOLT counted in it, so it is not laid out"; exit 0; }`,
  `log=$("$bolt" "$linked" -o "$program" -data="$counts" ${OPTIONS.join(' ')} 2>&1) || { printf '%s\\n' "$log"; exit 1; }`,
].join('; ');

export function layoutPath(project: Project, family: Flavor): string {
  return profilePath(project, family).replace(/\.fprof$/, '.fbolt');
}

/** Where a build keeps a program as the linker made it. */
export function linkedPath({ privateDir }: Project, target: string): string {
  return `${privateDir}/layout/${encodeURIComponent(target)}.linked`;
}

/** A build that is optimised by the profile, and whose programs BOLT then rearranges if the project has a layout. */
export class LayoutBuild implements ProfilingBuild {
  readonly #context: BuildContext;
  readonly #guided: GuidedBuild;
  #found: { readonly layout?: Layout; readonly bolt?: string } | undefined;

  constructor(context: BuildContext) {
    this.#context = context;
    this.#guided = new GuidedBuild(context);
  }

  transform(given: Action): Action | undefined {
    const action = this.#guided.transform(given) ?? given;
    const { family, language = 'asm', target, product } = action.traits ?? {};
    if (family !== 'gcc' && family !== 'llvm') return action;
    const { layout, bolt } = (this.#found ??= this.#find(family));
    if (!layout || bolt === undefined) return action;
    // BOLT cannot rejoin the procedures that GCC has split.
    if (action.source !== undefined && family === 'gcc' && language !== 'asm')
      return withArguments(action, ['-fno-reorder-blocks-and-partition']);
    const program = layout.programs.find((each) => each.target === target);
    return program && product === 'executable' ? this.#laidOut(action, program, bolt) : action;
  }

  readonly end: ProfilingBuild['end'] = (result) => this.#guided.end(result);

  #find(family: Flavor): { layout?: Layout; bolt?: string } {
    const { project, files } = this.#context;
    const file = project.layoutOnTrial ?? layoutPath(project, family);
    const bytes = project.config.pgo?.bolt === false ? undefined : files.read(file);
    if (!bytes) return {};
    const bolt = findBolt(files);
    if (bolt === undefined) {
      const message = `this layout is not used, as ${whyNoBolt(files)}`;
      this.#context.report({ severity: 'warning', code: 'bolt-missing', message, file, remedy: INSTALL_BOLT });
    }
    return { layout: decodeLayout(bytes, file), bolt };
  }

  #laidOut(link: Action, { target, linked: digest, counts }: ProgramLayout, bolt: string): Action {
    const context = this.#context;
    const { command, outputs } = link;
    const [{ path, staged } = { path: '' }, ...others] = outputs;
    if (command.args.some((arg) => STRIPS.test(arg))) {
      throw userError('bolt-failed', `${path} is linked without its symbols, which BOLT needs`, {
        remedy: 'Take -s from its options. `postBuild: llvm-strip {output}` removes them afterwards.',
      });
    }
    const linked = linkedPath(context.project, target);
    const countsFile = `${linked}.fdata`;
    context.writeFile(countsFile, counts);
    // Like the steps of `postBuild`, which come after it, BOLT works on the product in its place.
    const args = command.args.map((arg) => (staged !== undefined && arg === `${STAGE}/${staged}` ? path : arg));
    const wrapper = [...(command.wrapper ?? []), '/bin/sh', '-c', SCRIPT, 'sh', bolt, path, linked, digest, countsFile];
    return {
      ...link,
      command: { ...command, args: [...args, '-Wl,--emit-relocs'], wrapper },
      inputs: [...link.inputs, countsFile, bolt],
      outputs: [{ path }, ...others, { path: linked }],
    };
  }
}
