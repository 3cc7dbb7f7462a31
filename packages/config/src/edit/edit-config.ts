import { accessSync, chmodSync, constants, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic, FornaxError, userError } from '../diagnostic.ts';
import type { ConfigSource } from '../load/config-source.ts';
import { MANIFEST, MANIFEST_KEY, MAX_CONFIG_MEBIBYTES, readConfig } from '../load/read-config.ts';
import { SourceText } from '../load/source-text.ts';
import { type StandardSchemaLike, validateConfig } from '../load/validate-config.ts';
import { editText, parseData } from './edit-text.ts';
import { changeText } from './encoding.ts';
import { inline, inlineMember, type Path, quoted, type Spelling, type Value, valueAt, withValue } from './values.ts';

export interface ConfigEdit {
  readonly path: Path;
  /** Without one, the key is deleted. */
  readonly value?: Value;
}

export interface EditOptions {
  /** The keys that plugins add, as for `validateConfig`. */
  readonly sections?: Record<string, StandardSchemaLike>;
}

export interface PreparedEdit {
  /** Relative to the project's root. */
  readonly file: string;
  /** The config as it will be. Undefined if nothing changes. */
  readonly source?: ConfigSource;
  /** Replaces the file in one step. */
  write(): void;
}

const NEW_FILE = 'fornax.config.yaml';
const SCRIPT_SPELLING: Spelling = {
  key: (key) => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key)),
  text: quoted,
  separator: ': ',
};

/**
 * Works out a change to the config in `root` that keeps its comments, layout, encoding and line ends. It throws if the
 * change would bring a fault, and with the code `config-not-editable` if it must be made by hand. Nothing is written yet.
 */
export async function prepareConfigEdit(
  root: string,
  edit: ConfigEdit,
  options: EditOptions = {},
): Promise<PreparedEdit> {
  const { path } = edit;
  // As a file would hold it, with no key that is undefined.
  const value = edit.value === undefined ? undefined : (JSON.parse(JSON.stringify(edit.value)) as Value);
  const read = (name: string) => bytesAt(join(root, name));
  const source = await readConfig(root, read);
  const file = source?.file ?? NEW_FILE;
  const before = read(file);
  const data = (source?.data ?? {}) as Value;
  if (isDeepStrictEqual(valueAt(data, path), value)) return { file, write: () => undefined };
  const wanted = withValue(data, path, value);
  const changed = { file, executable: false, locate: () => ({ file }), data: wanted };
  refuseNewFaults(source, changed, options);
  if (source?.executable) throw byHand(file, 'is a program, which Fornax does not edit', edit);

  const top = file === MANIFEST ? [MANIFEST_KEY] : [];
  let after: Buffer | undefined;
  let found: unknown;
  try {
    after = changeText(before ?? Buffer.alloc(0), (text) => editText(file, text, [...top, ...path], value));
    found = after && valueAt(parseData(SourceText.decode(file, after, MAX_CONFIG_MEBIBYTES)), top);
  } catch (error) {
    if (!(error instanceof FornaxError)) throw error;
  }
  // An edit beside a YAML anchor would change its aliases too, and Latin-1 lacks most characters.
  if (!after || !isDeepStrictEqual(found, wanted))
    throw byHand(file, 'cannot be given this change safely, for its anchors, its encoding or its layout', edit);
  const bytes = after;
  return { file, source: changed, write: () => replaceConfig(root, file, before, bytes) };
}

/** Faults that it had already do not count, so that they can be mended one at a time. */
function refuseNewFaults(before: ConfigSource | undefined, after: ConfigSource, { sections }: EditOptions): void {
  const faultsOf = (source: ConfigSource | undefined): readonly Diagnostic[] => {
    try {
      validateConfig(source, sections);
      return [];
    } catch (error) {
      if (error instanceof FornaxError) return error.diagnostics;
      throw error;
    }
  };
  const known = new Set(faultsOf(before).map(({ message }) => message));
  const fresh = faultsOf(after).filter(({ message }) => !known.has(message));
  if (fresh.length > 0) throw new FornaxError(fresh);
}

function byHand(file: string, reason: string, { path, value }: ConfigEdit): FornaxError {
  const [key = '', ...rest] = path;
  const remedy =
    value === undefined
      ? `Remove \`${path.join('.')}\` by hand.`
      : path.some((each) => typeof each === 'number')
        ? `Set \`${path.join('.')}\` by hand, to: ${inline(value, SCRIPT_SPELLING)}`
        : `Add this by hand: ${inlineMember(key, withValue({}, rest, value), SCRIPT_SPELLING)}`;
  return userError('config-not-editable', `${file} ${reason}`, { file, remedy });
}

function replaceConfig(root: string, file: string, before: Buffer | undefined, after: Buffer): void {
  if (!isDeepStrictEqual(bytesAt(join(root, file)), before))
    throw userError('config-changed', `${file} changed while it was being edited`, {
      file,
      remedy: 'Run the command again.',
    });
  // A symbolic link stays one, and a file that is read-only is not replaced behind its owner's back.
  const target = before ? realpathSync(join(root, file)) : join(root, file);
  if (before) accessSync(target, constants.W_OK);
  const temporary = `${target}.${process.pid}.new`;
  try {
    writeFileSync(temporary, after, { flush: true });
    if (before) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function bytesAt(path: string): Buffer | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
}
