import { createToolchain, type Host, type Toolchain } from '@fornax/compiler';
import { applyDiagnosticControl, type CommandLine, type DriverCommand } from '@fornax/compiler/driver';
import { type Diagnostic, FornaxError } from '@fornax/config';
import { FileTracker, Memo, PROCESSOR, type Table } from '@fornax/engine';
import { usualCacheFolder } from '../cache-folder.ts';
import { formatDiagnostic } from '../reporters/format-diagnostic.ts';
import type { BackEnd } from './back-end.ts';
import { print } from './outputs.ts';
import type { Store } from './store.ts';
import { supportFolder } from './support-folder.ts';
import { Workspace } from './workspace.ts';

/** A smaller file is hashed faster than its digest is looked up. */
const LARGE_FILE_BYTES = 128 * 1024;
const MAX_LARGE_FILES = 64;

/** One call of the driver. */
export class Session {
  readonly command: DriverCommand;
  readonly line: CommandLine;
  readonly store: Store;
  readonly workspace: Workspace;
  readonly files: FileTracker;
  readonly host: Host;
  readonly toolchain: Toolchain;
  /** The module files that this call has written, by name. */
  readonly freshModules = new Map<string, string>();
  readonly #digests: Table<unknown>;
  readonly #reported = new Set<string>();

  constructor(command: DriverCommand, line: CommandLine, { family, env }: BackEnd, store: Store, signal: AbortSignal) {
    this.command = command;
    this.line = line;
    this.store = store;
    this.workspace = new Workspace(env, signal, line.driver.showCommands);
    this.#digests = this.store.sheet<[size: number]>(
      'digests',
      MAX_LARGE_FILES,
      (path, [size]) => path.startsWith('/') && size > LARGE_FILE_BYTES,
    );
    const files = (this.files = this.lookAfresh());
    const memo = new Memo(files, { table: (name) => this.store.rows(name) });
    this.host = {
      files,
      variable: (name) => env[name],
      processor: () => files.variable(PROCESSOR) ?? '',
      supportFolder: (headers) => supportFolder(headers, this.workspace),
      libraryFolders: () => [() => `${usualCacheFolder()}/runtime`, () => this.workspace.newFolder()],
      remember: (key, salt, compute) => memo.rememberAsync(`${key} ${salt}`, '', compute),
      query: async (program, args) => {
        const { status, stdout, stderr } = await this.workspace.run({ program, args }, { isQuestion: true });
        return { ok: status === 0, stdout: stdout.toString(), stderr: stderr.toString() };
      },
    };
    this.toolchain = createToolchain(
      { namedToolchain: family, dialect: command.dialect, compilerVersion: undefined },
      this.host,
    );
  }

  /** A view of the disk that knows nothing yet, for files that this call may have written. */
  lookAfresh(): FileTracker {
    return new FileTracker(process.cwd(), { table: <Value>() => this.#digests as Table<Value> });
  }

  /** Prints each warning once, and throws if there is an error. */
  report(diagnostics: readonly Diagnostic[]): void {
    const said = applyDiagnosticControl(diagnostics, this.line.settings);
    for (const diagnostic of said) {
      const key = JSON.stringify(diagnostic);
      if (diagnostic.severity !== 'error' && !this.#reported.has(key)) printDiagnostic(this.command.name, diagnostic);
      this.#reported.add(key);
    }
    const errors = said.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new FornaxError(errors);
  }

  close(): void {
    this.workspace.remove();
    this.store.close();
  }
}

export function printDiagnostic(command: string, diagnostic: Diagnostic): void {
  print(
    2,
    formatDiagnostic({ ...diagnostic, file: diagnostic.file ?? command }, process.cwd(), (_, text) => text),
  );
}
