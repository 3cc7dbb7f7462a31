/**
 * A result as the Remote Execution API's `ActionResult`. The engine's note goes into `auxiliary_metadata`, in a record of
 * version 1: a checksum of the whole entry and its key, and then the note. Any other entry is a miss.
 */
import { type Digest, digestOf, type StoredFile, type StoredResult } from '@fornax/engine';
import { PbfReader, PbfWriter } from 'pbf';

const ACTION_RESULT = { outputFiles: 2, executionMetadata: 9 };
const OUTPUT_FILE = { path: 1, digest: 2, isExecutable: 4 };
const DIGEST = { hash: 1, sizeBytes: 2 };
const METADATA = { worker: 1, auxiliaryMetadata: 11 };
const ANY = { typeUrl: 1, value: 2 };
const RUN = { checksum: 1, note: 2 };
const RUN_TYPE = 'fornax/fornax.v1.Run';

/** Nothing else ties an entry to its key, and a wrong entry would name blobs that are sound in themselves. */
function checksumOf(key: Digest, { files, note }: StoredResult): Digest {
  const listed = files.map(({ name, digest, size, executable }) => JSON.stringify([name, digest, size, executable]));
  return digestOf([key, ...listed.sort(), note].join('\n'));
}

export function encodeResult(key: Digest, result: StoredResult): Uint8Array {
  const writer = new PbfWriter();
  const nested = (tag: number, write: () => void) => writer.writeMessage(tag, write, undefined);
  for (const { name, digest, size, executable } of result.files) {
    nested(ACTION_RESULT.outputFiles, () => {
      writer.writeStringField(OUTPUT_FILE.path, name);
      nested(OUTPUT_FILE.digest, () => {
        writer.writeStringField(DIGEST.hash, digest);
        if (size > 0) writer.writeVarintField(DIGEST.sizeBytes, size);
      });
      if (executable) writer.writeBooleanField(OUTPUT_FILE.isExecutable, true);
    });
  }
  nested(ACTION_RESULT.executionMetadata, () => {
    writer.writeStringField(METADATA.worker, 'fornax');
    nested(METADATA.auxiliaryMetadata, () => {
      writer.writeStringField(ANY.typeUrl, RUN_TYPE);
      nested(ANY.value, () => {
        writer.writeStringField(RUN.checksum, checksumOf(key, result));
        writer.writeStringField(RUN.note, result.note);
      });
    });
  });
  return writer.finish();
}

const [VARINT, LENGTH_DELIMITED] = [0, 2];

/** A message's fields, without their meanings. */
class Fields {
  readonly #values: [tag: number, value: number | Uint8Array][] = [];

  constructor(bytes: Uint8Array = new Uint8Array()) {
    const reader = new PbfReader(bytes);
    reader.readFields((tag) => {
      if (reader.type === VARINT) this.#values.push([tag, reader.readVarint()]);
      else if (reader.type === LENGTH_DELIMITED) this.#values.push([tag, reader.readBytes()]);
    }, undefined);
  }

  messages(tag: number): Fields[] {
    return this.#bytes(tag).map((bytes) => new Fields(bytes));
  }

  message(tag: number): Fields {
    return new Fields(this.#bytes(tag).at(-1));
  }

  text(tag: number): string {
    return Buffer.from(this.#bytes(tag).at(-1) ?? []).toString();
  }

  number(tag: number): number {
    return Number(this.#values.findLast(([each, value]) => each === tag && typeof value === 'number')?.[1] ?? 0);
  }

  #bytes(tag: number): Uint8Array[] {
    return this.#values.flatMap(([each, value]) => (each === tag && typeof value !== 'number' ? [value] : []));
  }
}

export function decodeResult(key: Digest, bytes: Uint8Array): StoredResult | undefined {
  try {
    const message = new Fields(bytes);
    const files = message.messages(ACTION_RESULT.outputFiles).map((file): StoredFile => {
      const digest = file.message(OUTPUT_FILE.digest);
      return {
        name: file.text(OUTPUT_FILE.path),
        digest: digest.text(DIGEST.hash) as Digest,
        size: digest.number(DIGEST.sizeBytes),
        executable: file.number(OUTPUT_FILE.isExecutable) !== 0,
      };
    });
    const extras = message.message(ACTION_RESULT.executionMetadata).messages(METADATA.auxiliaryMetadata);
    const run = extras.find((each) => each.text(ANY.typeUrl) === RUN_TYPE)?.message(ANY.value);
    const result = { files, note: run?.text(RUN.note) ?? '' };
    return run?.text(RUN.checksum) === checksumOf(key, result) ? result : undefined;
  } catch {
    return undefined;
  }
}
