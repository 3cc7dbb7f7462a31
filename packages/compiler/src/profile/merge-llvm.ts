import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { userError } from '@fornax/config';
import { sectionsOf } from './elf.ts';
import { LLVM_PROFILE } from './flags.ts';
import {
  countFilesIn,
  type Merged,
  readIfPresent,
  type RecordedSource,
  type Recording,
  type RunTool,
  type ScaledRun,
} from './recording.ts';

interface Counted {
  /** A static procedure's starts with its file's name and a semicolon. */
  readonly name: string;
  readonly hash: bigint;
  readonly weight: number;
}

const OBJECTS_AT_ONCE = 200;

export async function mergeLlvm(runs: readonly ScaledRun[], recording: Recording, run: RunTool): Promise<Merged> {
  const inputs = runs.flatMap(({ folder, factor }) =>
    countFilesIn(folder, 'llvm').map((path) => `${factor},${path}\n`),
  );
  if (inputs.length === 0) return { data: new Map(), procedures: [] };
  const profdata = await llvmTool('llvm-profdata', recording, run);
  const scratch = mkdtempSync(join(tmpdir(), 'fornax-profile-'));
  try {
    const [list, text, indexed] = [join(scratch, 'inputs'), join(scratch, 'text'), join(scratch, 'indexed')];
    writeFileSync(list, inputs.join(''));
    // By way of text, which is sorted, and leaves out the identities of the programs.
    await profdata(['merge', '--num-threads=1', '--text', `--input-files=${list}`, '-o', text]);
    await profdata(['merge', text, '-o', indexed]);
    const sourceOf = await sourceFinder(recording, run);
    const procedures = countedIn(readFileSync(text, 'utf8')).map((counted) => ({
      symbol: counted.name.slice(counted.name.lastIndexOf(';') + 1),
      source: sourceOf(counted),
      weight: counted.weight,
    }));
    return { data: new Map([[LLVM_PROFILE, readFileSync(indexed)]]), procedures };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function countedIn(text: string): Counted[] {
  const record = /^(.*)\n# Func Hash:\n(\d+)\n# Num Counters:\n\d+\n# Counter Values:\n([\d\n]*)/gm;
  return Array.from(text.matchAll(record), ([, name = '', hash = '', counts = '']) => ({
    name,
    hash: BigInt(hash),
    weight: counts.split('\n').reduce((sum, count) => sum + Number(count), 0),
  }));
}

/** An object lists its procedures by digest and hash. Bitcode has no such list yet, but names their counters. */
async function sourceFinder(
  recording: Recording,
  run: RunTool,
): Promise<(counted: Counted) => RecordedSource | undefined> {
  const owners = new Map<string, RecordedSource>();
  const bitcode = new Map<string, RecordedSource>();
  for (const source of recording.sources) {
    const bytes = readIfPresent(source.object);
    if (source.object !== undefined && bytes.toString('latin1', 0, 2) === 'BC') bitcode.set(source.object, source);
    for (const { name, bytes: list } of sectionsOf(bytes)) {
      if (name !== '__llvm_prf_data') continue;
      // The size of an entry depends on the release.
      for (let at = 0; at + 16 <= list.length; at += 8) owners.set(list.toString('hex', at, at + 16), source);
    }
  }
  const objects = [...bitcode.keys()];
  const nm = objects.length > 0 ? await llvmTool('llvm-nm', recording, run) : undefined;
  while (nm && objects.length > 0) {
    const listing = await nm(['-a', '-P', '-A', ...objects.splice(0, OBJECTS_AT_ONCE)]);
    for (const [, object = '', name = ''] of listing.matchAll(/^(.*): (?:\.L)?__profc_(.*) \S(?: +[\da-f-]+){2}$/gm)) {
      const source = bitcode.get(object);
      if (source) owners.set(name, source);
    }
  }
  return ({ name, hash }) => {
    const entry = createHash('md5').update(name).digest();
    entry.writeBigUInt64LE(hash, 8);
    const counter = name.replace(/[-:;<>/"']/g, '_');
    return owners.get(entry.toString('hex')) ?? owners.get(`${counter}.${hash}`) ?? owners.get(counter);
  };
}

/** The tool of the compilers' own release, as a function that gives what it prints. */
async function llvmTool(
  name: string,
  { version, program }: Recording,
  run: RunTool,
): Promise<(args: readonly string[]) => Promise<string>> {
  const major = parseInt(version);
  const beside = program !== undefined && existsSync(program) ? [join(dirname(realpathSync(program)), name)] : [];
  for (const tool of [...beside.filter(existsSync), `${name}-${major}`, name]) {
    const { ok, stdout } = await run(tool, ['--version']);
    if (!ok || !stdout.includes(`version ${major}.`)) continue;
    return async (args) => {
      const result = await run(tool, args);
      if (result.ok) return result.stdout;
      throw userError('counts-damaged', `${name} could not read the counts: ${result.stderr.trim()}`, {
        remedy: 'Remove them, and run the program again.',
      });
    };
  }
  throw userError('tool-missing', `${name} of LLVM ${major} was not found`, {
    remedy: `Install it. On Debian or Ubuntu: sudo apt-get install llvm-${major}`,
  });
}
