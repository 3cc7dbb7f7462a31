/** Eclipse hands flags to make and a shell, in the build folder. Fornax has no shell, and runs compilers in the project's folder. */
import { FornaxError, splitWords } from '@fornax/config';
import type { Word } from '@fornax/config/ide';
import type { XmlElement } from '@fornax/config/xml';
import type { Scene } from '../read/scene.ts';

const SUBSTITUTION = /`([^`]*)`|\$\(shell\s([^()]*)\)|\$\$\(([^()]*)\)/g;
const PATH_OPTION = /^(-I|-L|-T|-B|@|-isystem|-iquote|-idirafter|-include|-imacros|--sysroot=)(.*)$/s;
const JOINED = /^-[DUILlJ]$/;
/** These say where output goes, or what is so anyway. */
const NEEDLESS = /^(-c|-fmessage-length=\d+|-M(M?D|P)|-M[FTQ].+|-J.+|-Wl,--(out-implib|output-def)[=,].*)$/s;
const NEEDLESS_WITH_VALUE = /^(-o|-M[FTQ]|-module)$/;
const MAKES_NO_OBJECT = /^(-E|-S|-MM?|-fsyntax-only|-emit-llvm)$/;
const TAKES_TEXT = /^(-x|-u|-e|-z|--param|-X(?!linker)\w+)$/;

/** Commands in backquotes are not run. What pkg-config and MPI's wrappers would have said is found through `uses`. */
export function shellWords(text: string, at: XmlElement, { variables, report, uses }: Scene): string[] {
  const plain = text.replace(SUBSTITUTION, (whole, ...groups: (string | undefined)[]) => {
    const command = groups.slice(0, 3).find((group) => group !== undefined) ?? '';
    const [program = '', ...args] = variables.expand(command, at).trim().split(/\s+/);
    const names = /(^|\/)(pkg-config|pkgconf)$/.test(program)
      ? args.filter((arg) => !arg.startsWith('-'))
      : /^mpi(cc|cxx|c\+\+|f90|fort)$/.test(program)
        ? ['mpi']
        : [];
    for (const name of names) uses.add(name);
    if (names.length === 0) {
      const remedy = 'Give what it prints under `flags` in a fornax.config.yaml.';
      report.warn(
        'ide-command-in-flags',
        `the command in ${whole} is not run, so its flags are missing`,
        at.position,
        remedy,
      );
    }
    return ' ';
  });
  try {
    return splitWords(variables.expandFlags(withSlashes(plain), at));
  } catch (error) {
    if (!(error instanceof FornaxError) || error.diagnostics[0]?.code !== 'unbalanced-quote') throw error;
    report.fail('unbalanced-quote', error.message, at.position, 'Close the quote.');
    return [];
  }
}

/** A backslash before a letter or a dot escapes nothing, so after -I or -L it is from Windows. */
function withSlashes(text: string): string {
  return text.replace(/(?<=^|\s)-[IL]\s*("[^"]*"|\S+)/g, (word) => word.replace(/\\(?=[\w.])/g, '/'));
}

/** Joins options to their values, spells paths from the project's folder, and takes out what is for Fornax to decide. */
export function tidyWords(given: readonly Word[], scene: Scene): Word[] {
  const words: Word[] = [];
  const queue = [...given];
  for (let word; (word = queue.shift());) {
    const { at } = word;
    const text = JOINED.test(word.text) ? word.text + (queue.shift()?.text ?? '') : word.text;
    const add = (...texts: string[]) => words.push(...texts.map((each) => ({ text: each, at })));
    const [, option, attached] = PATH_OPTION.exec(text) ?? [];
    if (NEEDLESS.test(text)) continue;
    if (NEEDLESS_WITH_VALUE.test(text)) queue.shift();
    else if (MAKES_NO_OBJECT.test(text))
      scene.report.warn('ide-unknown-option', `${text} is not used: with it the compiler makes no object`, at);
    else if (TAKES_TEXT.test(text)) add(text, queue.shift()?.text ?? '');
    else if (option !== undefined && !/^-(I-|Tf|Bstatic|Bdynamic|Bsymbolic.*)$/.test(text)) {
      const path = scene.pathOf(attached || (queue.shift()?.text ?? ''), at);
      if (path !== undefined) add(...(attached ? [option + path] : [option, path]));
    } else if (/^[^-].*(\/|\.(a|o|so[.\d]*|ld)$)|^\//s.test(text)) add(...[scene.pathOf(text, at) ?? []].flat());
    else if (text.startsWith('-D')) add(text);
    else add(text.replace(/(?<=[=,])\.\.\/[^,]*/g, (path) => scene.pathOf(path, at) ?? path));
  }
  return words;
}
