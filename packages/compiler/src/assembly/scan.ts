import { posix } from 'node:path';
import { bytesToText, decodeSource } from '../fortran/source/encoding.ts';

/** What the text of an assembly file says, whichever of its branches are taken. Macros are not expanded. */
export interface AssemblyScan {
  readonly definitions: string[];
  /** The plainly written operands of `.include` and `.incbin`. */
  readonly reads: { name: string; binary: boolean }[];
  /** It has either directive, perhaps with a name that a macro makes. */
  readonly readsFiles: boolean;
  readonly needsNormalizing: boolean;
  /** Set if a compiler wrote it: the base name of the source that it names, which may be empty. */
  readonly compiledFrom?: string;
}

const GLOBAL = /(?:^|[;:])[ \t]*\.(?:globa?l|weak)[ \t]+([\w.$, \t]+)/gim;
const READ = /\.(include|incbin)[ \t]*"([^"\\\n]+)"/gi;
const BY_COMPILER = /^[ \t]*\.ident[ \t]+"[^"\n]*(?:GCC:|[cf]lang version|Intel)|^[ \t]*\.file[ \t]+"FIRModule"/m;

export function scanAssembly(bytes: Buffer): AssemblyScan {
  const { text, needsNormalizing } = decodeSource(bytes);
  const labels = new Set([...text.matchAll(/(?:^|;)[ \t]*([\w.$]+)[ \t]*:/gm)].map(([, name]) => name));
  const globals = [...text.matchAll(GLOBAL)].flatMap(([, names = '']) => names.split(/[\s,]+/));
  const origin = /^[ \t]*\.file[ \t]+"([^"\n]*)"/m.exec(text)?.[1] ?? '';
  return {
    definitions: [...new Set(globals.filter((name) => labels.has(name)))],
    reads: [...text.matchAll(READ)].map(([, kind = '', name = '']) => ({
      name: bytesToText(name),
      binary: kind.toLowerCase() === 'incbin',
    })),
    readsFiles: /\.inc(lude|bin)\b/i.test(text),
    needsNormalizing,
    ...(BY_COMPILER.test(text) && { compiledFrom: posix.basename(bytesToText(origin)) }),
  };
}
