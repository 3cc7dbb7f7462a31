import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Flavor } from '@fornax/compiler';
import { FornaxError, type Project, userError } from '@fornax/config';
import { type CommandContext, digestOfFile } from '@fornax/engine';
import type { Built } from '../loop/builds.ts';
import { stillHolds } from '../loop/fingerprint.ts';
import { announce } from '../loop/wording.ts';
import { bytesAt, replaceFile } from '../profile-store.ts';
import { layoutPath, linkedPath } from './layout-build.ts';
import { decodeLayout, encodeLayout, type Layout } from './layout-file.ts';
import { type Program, recordCounts } from './record-counts.ts';
import { findBolt, INSTALL_BOLT, whyNoBolt } from './tool.ts';

/** The BOLT step of a loop. Until `keep` is called, the project's stored layout is not touched. */
export class LayoutTrial {
  /** Whether counts were recorded, which no check has passed yet. */
  isNew = false;
  readonly #context: CommandContext;
  readonly #owner: Project;
  readonly #plain: Built;
  readonly #bolt: string | undefined;
  #layout: Layout | undefined;

  /** `owner` is the configuration that uses the profile. Throws at once if BOLT is wanted and cannot be had. */
  constructor(context: CommandContext, owner: Project, plain: Built, isWanted = owner.config.pgo?.bolt ?? false) {
    this.#context = context;
    this.#owner = owner;
    this.#plain = plain;
    if (!isWanted) return;
    if (owner.config.pgo?.bolt === false) {
      throw userError('usage', 'no build would use the layout that --bolt asks for, as `pgo.bolt` is false', {
        ...owner.locate(['pgo', 'bolt']),
        remedy: 'Remove that key.',
      });
    }
    const { files, actions } = plain.build;
    // It would hand over to a variant before BOLT had counted anything.
    const dispatched = trainedPrograms(plain).find(({ target }) =>
      actions.some(({ traits }) => traits?.target === target && traits.dispatch !== undefined),
    );
    if (dispatched) {
      throw userError('bolt-failed', `BOLT cannot lay out ${dispatched.target}, which is built with \`dispatch\``, {
        remedy: 'Leave out --bolt and `pgo.bolt`, or choose one `cpu` in place of `dispatch`.',
      });
    }
    this.#bolt = findBolt(files);
    if (this.#bolt === undefined)
      throw userError('tool-missing', `BOLT was not found: ${whyNoBolt(files)}`, { remedy: INSTALL_BOLT });
  }

  /** `optimise` builds with the layout file that it is given, which is absent if none is wanted. */
  async build(family: Flavor, optimise: (layout: string) => Promise<Built>, force = false): Promise<Built> {
    const context = this.#context;
    const trial = `${this.#owner.privateDir}/candidate.fbolt`;
    const buildWith = (layout: Layout) => {
      replaceFile(join(context.root, trial), encodeLayout((this.#layout = layout)));
      return optimise(trial);
    };
    rmSync(join(context.root, trial), { force: true });
    if (this.#bolt === undefined) return optimise(trial);

    const programs = trainedPrograms(this.#plain);
    if (programs.length === 0)
      throw userError('bolt-failed', 'BOLT lays out programs, and training starts none of the project');
    const stored = force ? undefined : this.#stored(family);
    const first = await buildWith({
      runs: stored?.runs ?? [],
      programs: programs.map(
        ({ target }) => stored?.programs.find((each) => each.target === target) ?? { target, linked: '', counts: '' },
      ),
    });
    if (this.#layout && fits(this.#layout, first)) return first;
    announce(context, 'layout', 'Training again, for BOLT to count in the linked programs.');
    const recorded = await recordCounts(context, first, trainedPrograms(first), this.#bolt);
    this.isNew = true;
    return buildWith(recorded);
  }

  /** Makes later builds give the programs that `build` gave. */
  keep(family: Flavor): void {
    const context = this.#context;
    const path = layoutPath(this.#owner, family);
    const absolute = resolve(context.root, path);
    if (this.#layout) {
      if (replaceFile(absolute, encodeLayout(this.#layout)))
        context.inform(`Wrote ${path}.`, { type: 'pgo-layout', layout: path, outcome: 'written' });
    } else if (bytesAt(absolute) && this.#owner.config.pgo?.bolt !== false) {
      rmSync(absolute);
      context.inform(`Removed ${path}, as BOLT was not asked for.`, {
        type: 'pgo-layout',
        layout: path,
        outcome: 'removed',
      });
    }
  }

  /** One that cannot be read counts as none. */
  #stored(family: Flavor): Layout | undefined {
    const path = layoutPath(this.#owner, family);
    const bytes = bytesAt(resolve(this.#context.root, path));
    try {
      return bytes && decodeLayout(bytes, path);
    } catch (error) {
      if (error instanceof FornaxError) return undefined;
      throw error;
    }
  }
}

function trainedPrograms({ build, workloads }: Built): Program[] {
  const started = new Set(workloads.train.flatMap(({ products }) => products));
  return build.actions
    .flatMap(({ traits: { target, product } = {}, outputs: [output] }) =>
      target !== undefined && product === 'executable' && output && started.has(output.path)
        ? { target, path: output.path }
        : [],
    )
    .sort((a, b) => (a.target < b.target ? -1 : 1));
}

/** Whether recording would only repeat the same runs of the same programs. */
function fits({ programs, runs }: Layout, { project, workloads }: Built): boolean {
  const { root } = project;
  return (
    programs.every(({ target, linked }) => linked === digestOfFile(join(root, linkedPath(project, target)))) &&
    runs.length === workloads.train.length &&
    workloads.train.every((workload, index) => {
      const run = runs[index];
      return run?.weight === workload.weight && stillHolds(root, workload, '', run.fingerprint);
    })
  );
}
