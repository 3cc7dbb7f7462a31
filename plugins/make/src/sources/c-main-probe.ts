import { posix } from 'node:path';
import { normalizeSource, scanCDefinitions, type Toolchain } from '@fornax/compiler';
import { userError } from '@fornax/config';
import { type BuildContext, describeEnding, digestOf, endedWell } from '@fornax/engine';
import type { CHeaders } from './c-headers.ts';
import type { Source } from './source.ts';

const INCLUDE_LINE = /^[ \t]*#[ \t]*include\w*[ \t]*(?:(["<])([^">\n]*)[">])?.*$/gm;

/** Libraries often keep a test program under `#ifdef TEST`. Only the real preprocessor can tell whether it is alive. */
export class MainProbe {
  readonly #context: BuildContext;
  readonly #toolchain: Toolchain;
  readonly #headers: CHeaders;

  constructor(context: BuildContext, toolchain: Toolchain, headers: CHeaders) {
    this.#context = context;
    this.#toolchain = toolchain;
    this.#headers = headers;
  }

  hasMain(source: Source): Promise<boolean> {
    const { path, compiler, includes, needsNormalizing } = source;
    const { args } = this.#toolchain.preprocess(compiler, { ...source, source: path });
    const salt = JSON.stringify([compiler.identity, this.#headers.facts(source, includes)]);
    return this.#context.memo.rememberAsync(`main ${JSON.stringify(args)}`, salt, async () => {
      const direct = needsNormalizing ? undefined : await this.#preprocess(source, path);
      const { text } = direct?.ok ? direct : await this.#preprocess(source, this.#writeFlatCopy(source));
      return scanCDefinitions(Buffer.from(text), compiler.language === 'c' ? 'c' : 'cxx').main !== 'no';
    });
  }

  async #preprocess(source: Source, path: string): Promise<{ ok: boolean; text: string }> {
    const { program, args } = this.#toolchain.preprocess(source.compiler, { ...source, source: path });
    const result = await this.#context.query(program, args);
    if (result.ending.kind === 'exited') return { ok: endedWell(result), text: result.stdout };
    throw userError('command-failed', describeEnding(program, result.ending), { file: source.path });
  }

  /**
   * The preprocessor stops at a missing header, and cannot read UTF-16. It gets through a normalised copy in which the
   * project's headers are written out and the others are left out.
   */
  #writeFlatCopy(source: Source): string {
    const { files, project } = this.#context;
    const search = this.#headers.searchPath(source.compiler, source);
    const unread = new Set(source.includes);
    const flatten = (file: string): string =>
      normalizeSource(files.read(file) ?? Buffer.alloc(0))
        .toString()
        .replace(INCLUDE_LINE, (_line, mark?: string, name: string = '') => {
          const [hit = ''] = search.hits({ name, angled: mark === '<' }, posix.dirname(file));
          return unread.delete(hit) ? flatten(hit) : '';
        });
    const copy = `${project.privateDir}/flat/${digestOf(source.path).slice(0, 16)}${posix.extname(source.path)}`;
    this.#context.writeFile(copy, flatten(source.path));
    return copy;
  }
}
