import { posix } from 'node:path';
import type { Compiler, Language } from '@fornax/compiler';
import { type Action, type BuildContext, directCommand, STAGE } from '@fornax/engine';
import { makeName, ROOT, setting, shellWord, shellWords, Variables, wrapped } from './syntax.ts';

const NAMES: Readonly<Record<Language, readonly [tool: string, flags: string]>> = {
  fortran: ['FC', 'FFLAGS'],
  c: ['CC', 'CFLAGS'],
  cxx: ['CXX', 'CXXFLAGS'],
  asm: ['CC', 'CFLAGS'],
};

/** Spells the commands of actions for make. */
export class Recipes {
  readonly variables = new Variables();
  /** The defaults of FC and its kin. */
  readonly tools = new Map<string, string>();
  readonly depfiles: string[] = [];
  /** Takes the place of Fornax's private folder, so that neither tool meets the other's objects. */
  readonly folder: string;
  readonly #context: BuildContext;
  readonly #compilers: ReadonlyMap<string, Compiler>;
  readonly #written: ReadonlySet<string>;

  /** `compilers` is by the id of an action. */
  constructor(context: BuildContext, compilers: ReadonlyMap<string, Compiler>) {
    this.#context = context;
    this.#compilers = compilers;
    this.#written = new Set(context.actions.flatMap(({ outputs }) => outputs.map(({ path }) => path)));
    this.folder = `${context.project.outputDir}/make`;
  }

  /** A path of the build's, as the Makefile spells it. */
  path(path: string): string {
    const { privateDir, root } = this.#context.project;
    return (path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path).replaceAll(privateDir, () => this.folder);
  }

  /** `depfile` is a task's. */
  of(action: Action, depfile?: string): string[] {
    const outputs = action.outputs.map(({ path }) => this.path(path));
    const folders = [...new Set(outputs.map((path) => posix.dirname(path)))].filter((folder) => folder !== '.');
    const preparation = [
      ...(folders.length > 0 ? [`mkdir -p -- ${shellWords(folders)}`] : []),
      // An archiver adds to what is there, and so may a task.
      ...(action.kind !== 'compile' && outputs.length > 0 ? [`rm -f -- ${shellWords(outputs)}`] : []),
    ];
    const isProduct = action.kind === 'link' || action.kind === 'archive';
    const commands = isProduct
      ? this.#link(action)
      : action.command.takesResponseFile
        ? this.#compile(action)
        : this.#task(action, depfile);
    return [...(preparation.length > 0 ? [`@${preparation.join(' && ')}`] : []), ...commands];
  }

  #word(word: string): string {
    const { root, privateDir } = this.#context.project;
    const rooted = word
      .split(root)
      .reduce(
        (text, rest) =>
          `${text}${/^([/=:,'"\s]|$)/.test(rest) && !/[\w.]$/.test(text.replace(/^-[IL]$/, '')) ? ROOT : root}${rest}`,
      );
    return rooted.replaceAll(privateDir, () => this.folder);
  }

  #args(action: Action): string[] {
    const bare = { ...action, command: { ...action.command, wrapper: undefined } };
    const { generated, source = '' } = action;
    // A Makefile stands alone, so it has neither the front end nor the run-time library.
    const isFornaxs = (word = '') =>
      /^-Wl,--wrap=_(gfortran|Fortran)|\/libfornax\.a$/.test(word) ||
      word === this.#compilers.get(action.id)?.runTimeDir;
    return directCommand(bare, ROOT)
      .filter(
        (word, index, words) =>
          !isFornaxs(word) && !(word === '-fintrinsic-modules-path' && isFornaxs(words[index + 1])),
      )
      .map((word) => this.#word(word === generated?.path ? source : word));
  }

  /** Takes the tool's own words off the front, and gives the variable that stands for them. */
  #takeTool(words: string[], variable: string, length = 1): string {
    const [program = '', ...rest] = words.splice(0, length);
    const isOnPath = (this.#context.files.variable('PATH') ?? '').split(':').includes(posix.dirname(program));
    if (!this.tools.has(variable))
      this.tools.set(variable, shellWords([isOnPath ? posix.basename(program) : program, ...rest]));
    return `$(${variable})`;
  }

  #compilerOf({ id, command }: Action): Compiler | undefined {
    const starts = ({ tool: [program, ...args] }: Compiler) =>
      program === command.program &&
      args.every((arg, index) => arg === [...(command.placementArgs ?? []), ...command.args][index]);
    return this.#compilers.get(id) ?? [...new Set(this.#compilers.values())].find(starts);
  }

  #compile(action: Action): string[] {
    const compiler = this.#compilerOf(action);
    const [variable, extra] = NAMES[compiler?.language ?? 'c'];
    const words = this.#args(this.#withModuleOrder(action));
    const tool = this.#takeTool(words, variable, compiler?.tool.length);
    const object = this.path(action.outputs[0]?.path ?? '');
    const at = words.indexOf('-MF');
    // The scan knows what Fortran includes, and the compiler's list would add rules for module files.
    if (at > 0 && compiler?.language === 'fortran')
      words.splice(words[at - 1] === '-MD' ? at - 1 : at, words[at - 1] === '-MD' ? 3 : 2);
    else if (at > 0) {
      this.depfiles.push(words[at + 1] ?? '');
      words.splice(at, 0, '-MP');
    }
    const isOwn = (word: string) =>
      word.includes(object) || (action.source !== undefined && word.endsWith(action.source));
    const first = words.findIndex(isOwn);
    const split = Math.max(0, words[first]?.startsWith('-') ? first : first - 1);
    const own = words
      .slice(split)
      .map((word) =>
        word.startsWith(object) && shellWord(word) === word ? `$@${word.slice(object.length)}` : shellWord(word),
      );
    const shared = this.variables.reference(`${variable}_OPTIONS`, words.slice(0, split).map(shellWord));
    const assemblerList = words.includes('--MD') ? words[words.indexOf('--MD') + 2] : undefined;
    return [
      wrapped([...this.#wrapper(action), tool, shared, `$(${extra})`, ...own]),
      ...(assemblerList === undefined ? [] : this.#readDepfile(assemblerList, object)),
    ];
  }

  /** Make's compiles write straight into the module folder, which must then not hide a module of the same name. */
  #withModuleOrder(action: Action): Action {
    const { command, needs = [], outputs } = action;
    const folder = posix.dirname(outputs.find(({ early }) => early)?.path ?? '.');
    const hides = needs.some(
      (path) => posix.dirname(path) !== folder && this.#written.has(`${folder}/${posix.basename(path)}`),
    );
    if (!hides) return action;
    const placementArgs = command.placementArgs?.toSorted(
      (a, b) => Number(a.includes(STAGE)) - Number(b.includes(STAGE)),
    );
    return { ...action, command: { ...command, placementArgs } };
  }

  #link(action: Action): string[] {
    const words = this.#args(action);
    const compiler = action.kind === 'link' ? this.#compilerOf(action) : undefined;
    const tool = this.#takeTool(
      words,
      action.kind === 'link' ? NAMES[compiler?.language ?? 'c'][0] : 'AR',
      compiler?.tool.length,
    );
    const [before, after] =
      action.kind === 'link' ? [[`$(${NAMES[compiler?.language ?? 'c'][1]})`, '$(LDFLAGS)'], ['$(LDLIBS)']] : [[], []];
    return [wrapped([...this.#wrapper(action), tool, ...before, ...words.map(shellWord), ...after])];
  }

  #wrapper({ command }: Action): string[] {
    return (command.wrapper ?? []).map((word) => shellWord(this.#word(word)));
  }

  #task(action: Action, depfile?: string): string[] {
    const { cwd, env = {} } = action.command;
    const mapped = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, this.#word(value)]));
    const [target] = action.outputs;
    return [
      [...setting(cwd, mapped), ...this.#wrapper(action), shellWords(this.#args(action))].join(' '),
      ...(depfile !== undefined && target && !action.always
        ? this.#readDepfile(this.path(depfile), this.path(target.path), cwd)
        : []),
    ];
  }

  #readDepfile(depfile: string, target: string, cwd?: string): string[] {
    const rules = `${this.folder}/rules/${this.depfiles.length}.d`;
    this.depfiles.push(rules);
    const variables = `TARGET=${shellWord(makeName(target))} FOLDER=${shellWord(cwd === undefined ? '' : makeName(`${cwd}/`))}`;
    return [
      `@mkdir -p ${shellWord(posix.dirname(rules))} && ${variables} awk "$$READ_DEPFILE" < ${shellWord(depfile)} > ${shellWord(rules)}`,
    ];
  }
}
