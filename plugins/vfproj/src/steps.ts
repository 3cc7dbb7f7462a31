/** Build steps are written for cmd.exe. Those that only start programs which this machine has are run, and others are named. */
import { posix } from 'node:path';
import { findIn, searchPath } from '@fornax/compiler';
import { quoteWord } from '@fornax/config';
import type { Step } from './model.ts';
import type { Macros, Scene } from './scene.ts';

/** Gives the target whose product a path names, if any does. */
export type ProductFinder = (path: string) => string | undefined;

const TOKEN = /2>&1|&&|\|\||\d?>>?|[<|&]|(?:"[^"]*"|[^\s<>|&])+/g;
const OPERATOR = /^(2>&1|&&|\|\||\d?>>?|[<|&])$/;
/** Linux has programs of some of these names, which do something else. */
const WINDOWS_COMMAND =
  /^(call|cd|chdir|cls|cmd|copy|date|del|dir|editbin|erase|exit|find|for|goto|if|lib|link|md|mkdir|move|mt|pause|popd|pushd|rc|rd|ren|rename|rmdir|set|setlocal|sort|start|time|timeout|type|xcopy)$|\.(bat|cmd|ps1|vbs|com)$/i;
/** One of Fornax's placeholders, until the words are quoted. XML can hold no zero. */
const PLACEHOLDER = /\0(\w+)\0/;

/** After the link, the output folder is the one that Fornax put the product in. */
export function productMacros(kind: string): Macros {
  const folder = `\0build\0/${kind === 'executable' ? 'bin' : 'lib'}/`;
  return { targetpath: '\0output\0', targetdir: folder, outdir: folder };
}

/** What a step may say of the file that it is for, in a .vfproj's way and in MSBuild's. */
export function inputMacros(path: string, scene: Scene): Macros {
  const relative = posix.relative(scene.folder, path);
  const { dir, base, name, ext } = posix.parse(relative);
  const folder = `${dir || '.'}/`;
  return {
    inputpath: relative,
    inputdir: folder,
    inputname: name,
    inputfilename: base,
    inputext: ext,
    fullpath: relative,
    identity: relative,
    relativedir: folder,
    filename: name,
    extension: ext,
  };
}

export function withItemMacros(text: string): string {
  return text.replace(/%\((FullPath|Identity|RelativeDir|Filename|Extension)\)/gi, '$$($1)');
}

/** For /bin/sh in the config's folder. Undefined, with a warning, if it needs Windows. */
export function scriptOf(step: Step, scene: Scene, productOf: ProductFinder, own: Macros = {}): string | undefined {
  const lines = step.command.split(/\r\n?|\n/).map((line) => line.trim().replace(/^@/, ''));
  const commands: string[] = [];
  for (const line of lines.filter((each) => !/^($|rem\b|::|echo\s+off$)/i.test(each))) {
    const translated = translate(withItemMacros(line), step, scene, productOf, own);
    if (typeof translated === 'string') commands.push(translated);
    else {
      const remedy = 'If the build needs it, describe it as a task in a fornax.config.yaml.';
      scene.report.warn(
        'ide-windows-only',
        `the step '${lines.join(' & ').trim()}' is not run: ${translated.obstacle}`,
        step.at,
        remedy,
      );
      return undefined;
    }
  }
  if (commands.length === 0) return undefined;
  // Visual Studio makes these before it runs anything.
  const folders = ['IntDir', 'OutDir']
    .filter((name) => !own[name.toLowerCase()] && step.command.toLowerCase().includes(`$(${name.toLowerCase()})`))
    .flatMap((name) => scene.resolve(scene.substitute(`$(${name})`, step.at), step.at) ?? []);
  const enter = scene.folder === scene.disk.base ? [] : [`cd ${scene.disk.shellWord(scene.folder)}`];
  return [...folders.map((path) => `mkdir -p ${scene.disk.shellWord(path)}`), ...enter, ...commands].join(' && ');
}

function translate(
  line: string,
  { at }: Step,
  scene: Scene,
  productOf: ProductFinder,
  own: Macros,
): string | { obstacle: string } {
  const { disk } = scene;
  if (/%\w+%|%~|%%|\^/.test(line)) return { obstacle: "it uses cmd.exe's variables or escapes" };
  const top = posix.relative(scene.folder, disk.base);
  // Fornax gives its own paths from the config's folder.
  const fromHere = (placeholder: string) => (top === '' ? placeholder : `${quoteWord(top)}/${placeholder}`);
  const quoted = (text: string) =>
    text
      .split(PLACEHOLDER)
      .map((part, index) => (index % 2 === 1 ? fromHere(`{${part}}`) : part && quoteWord(part)))
      .join('');
  const words: string[] = [];
  let [program, previous] = ['', '&'];
  for (const token of line.match(TOKEN) ?? []) {
    const starts = /^(&&?|\|\|?)$/.test(previous);
    const isText = program === 'echo' && !starts && !OPERATOR.test(previous);
    previous = token;
    if (OPERATOR.test(token)) {
      words.push(token === '&' ? ';' : token);
      continue;
    }
    const unknown: string[] = [];
    const expanded = scene.substitute(token, at, unknown, own);
    if (unknown.length > 0) return { obstacle: `$(${unknown[0]}) is not defined` };
    const text = isText ? expanded : expanded.replaceAll('"', '').replaceAll('\\', '/');
    if (!isText && /(^|[=:])[a-z]:\/|^\/\//i.test(text)) return { obstacle: `${expanded} is a path of Windows` };
    const [only, rival] = isText || /^[-/]|\0/.test(text) || !/[./]/.test(text) ? [] : disk.matches(scene.folder, text);
    const path = only !== undefined && rival === undefined ? posix.relative(scene.folder, only) || '.' : text;
    if (!starts) {
      words.push(/^nul$/i.test(text) && !isText ? '/dev/null' : quoted(path));
      continue;
    }
    program = text.toLowerCase();
    const name = text.replace(/\.exe$/i, '');
    const product = productOf(text);
    if (PLACEHOLDER.test(text)) words.push(quoted(name));
    else if (product !== undefined && own.inputpath !== undefined) words.push(fromHere(`{target:${product}}`));
    // The shell's own echo reads backslashes.
    else if (program === 'echo') words.push('/bin/echo');
    else if (WINDOWS_COMMAND.test(text)) return { obstacle: `${text} is a command of Windows` };
    else if (only !== undefined && name === text && disk.isFile(only)) words.push(quoteWord(`./${path}`));
    else if (findIn(disk.files, searchPath(disk.files), name) !== undefined && !name.includes('/'))
      words.push(quoteWord(name));
    else return { obstacle: `this machine has no program ${text}` };
  }
  return /;|\|\|/.test(words.filter((word) => !word.startsWith("'")).join()) ? `(${words.join(' ')})` : words.join(' ');
}
