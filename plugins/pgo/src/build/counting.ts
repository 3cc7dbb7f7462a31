import { clangBeside, finishedByClang } from '@fornax/compiler';
import { unitProfileFlags } from '@fornax/compiler/profile';
import { userError } from '@fornax/config';
import { type Action, type BuildContext, STAGE } from '@fornax/engine';
import type { ProfilingBuild } from './builds.ts';
import { withIncludedLinesMoved } from './included-lines.ts';
import { countsFolderOf, SIDE_FOLDER, type Unit, unitOf, withArguments } from './units.ts';

const NOTES = 'notes.gcno';

/**
 * A build whose programs count the lines and branches that they run. Each compile gains two traits: `notes`, the path
 * of its flow graphs, and `counts`, the name that its counts have without their suffix.
 */
export class CountingBuild implements ProfilingBuild {
  readonly #context: BuildContext;
  readonly #folder: string;

  constructor(context: BuildContext) {
    this.#context = context;
    this.#folder = context.files.absolute(countsFolderOf(context.project));
  }

  transform(action: Action): Action | undefined {
    const unit = unitOf(action, this.#context.project);
    if (!unit) return undefined;
    const counted =
      unit.family === 'llvm' && unit.language === 'fortran' ? this.#throughClang(unit) : this.#direct(unit);
    const notes = counted.outputs.at(-1)?.path ?? '';
    return { ...counted, traits: { ...action.traits, notes, counts: unit.key } };
  }

  #direct(unit: Unit): Action {
    const flags = unitProfileFlags({
      ...unit,
      mode: 'coverage',
      folder: this.#folder,
      sideFolder: SIDE_FOLDER,
      notes: `${STAGE}/${NOTES}`,
    });
    const notes = { path: this.#notesOf(unit), staged: NOTES, optional: true };
    return { ...withArguments(unit.action, flags), outputs: [...unit.action.outputs, notes] };
  }

  /** flang has no option for coverage. Its own optimiser would run before the counting is added, so it is turned off. */
  #throughClang(unit: Unit): Action {
    const { action, version } = unit;
    const { generated } = action;
    const { files } = this.#context;
    const path = files.variable('PATH')?.split(':').filter(Boolean) ?? [];
    const clang = clangBeside(files, [action.traits?.programDir ?? '', ...path], version);
    if (clang === undefined) {
      throw userError('tool-missing', `flang cannot count lines without the clang of its version, ${version}`, {
        remedy: `Install clang-${parseInt(version)}, or use --toolchain gcc.`,
      });
    }
    const command = finishedByClang(action.command, {
      clang,
      flangFlags: ['-O0', '-g'],
      clangFlags: ['-fprofile-update=atomic'],
      countsFile: `${this.#folder}/${unit.key}.gcda`,
    });
    const beside = (object = '') => object.replace(/\.o$/, '.gcno');
    const { path: object, staged } = action.outputs[0] ?? {};
    const notes =
      staged === undefined ? { path: beside(object) } : { path: this.#notesOf(unit), staged: beside(staged) };
    return {
      ...action,
      command: { ...command, takesResponseFile: false },
      generated: generated && { ...generated, content: () => withIncludedLinesMoved(generated.content()) },
      inputs: [...action.inputs, clang],
      outputs: [...action.outputs, { ...notes, optional: true }],
    };
  }

  #notesOf({ key }: Unit): string {
    return `${this.#context.project.privateDir}/notes/${key}.gcno`;
  }
}
