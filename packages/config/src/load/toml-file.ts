import type * as z from 'zod';
import { type Diagnostic, FornaxError } from '../diagnostic.ts';
import type { ConfigSource } from './config-source.ts';
import { treeSource } from './formats/tree.ts';
import { SourceText } from './source-text.ts';
import { toDiagnostics } from './validate-config.ts';
import { parseWithZod, valueAt } from './zod-faults.ts';

const MAX_MEBIBYTES = 1;
const CONFLICT_MARKER = /^(<{7}|={7}|>{7})( |$)/m;

export interface TomlFile<Value> {
  readonly value: Value;
  readonly locate: ConfigSource['locate'];
  /** Warnings about the keys that the schema does not have. They are not in `value`. */
  readonly unknownKeys: readonly Diagnostic[];
}

/** Reads a TOML file other than the config, with the config's limits and wording. */
export async function readTomlFile<Value>(
  file: string,
  bytes: Uint8Array,
  schema: z.ZodType<Value>,
): Promise<TomlFile<Value>> {
  const text = SourceText.decode(file, bytes, MAX_MEBIBYTES);
  const marker = CONFLICT_MARKER.exec(text.text);
  if (marker && text.text.includes('<<<<<<<'))
    throw text.syntaxError(
      marker.index,
      `${file} has a merge conflict`,
      'Keep one side of it, and remove the markers.',
    );
  const source = treeSource(text, (await import('./formats/toml.ts')).parseToml(text));
  const unknown = parseWithZod(schema, source.data, []).faults.filter(({ code }) => code === 'config-unknown-key');
  for (const { path } of unknown)
    Reflect.deleteProperty(valueAt(source.data, path.slice(0, -1)) as object, path.at(-1) ?? '');
  const { value, faults } = parseWithZod(schema, source.data, []);
  if (value === undefined) throw new FornaxError(toDiagnostics([...unknown, ...faults], source));
  return {
    value,
    locate: (keyPath) => source.locate(keyPath),
    unknownKeys: toDiagnostics(unknown, source).map((each) => ({ ...each, severity: 'warning' })),
  };
}
