import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Reads JSON that only saves work. One that is damaged or of another format counts as absent. */
export function readRecord<Value>(path: string, format: number): Value | undefined {
  try {
    const record = JSON.parse(readFileSync(path, 'utf8')) as { format: number; value: Value };
    return record.format === format ? record.value : undefined;
  } catch {
    return undefined;
  }
}

export function writeRecord(path: string, format: number, value: unknown): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, JSON.stringify({ format, value }));
  renameSync(`${path}.new`, path);
}
