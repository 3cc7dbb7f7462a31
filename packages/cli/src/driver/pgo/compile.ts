/** What profiles add to the compiles of one call. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Compiler } from '@fornax/compiler';
import {
  type DriverSource,
  hotPercentOf,
  layoutFlags,
  type ProfileOptions,
  sectionsFromBitcode,
  STANDARD_STREAM,
  STOP_AT_BITCODE,
} from '@fornax/compiler/driver';
import {
  atomicCounterFlags,
  countedSymbolsOf,
  type Profile,
  type ProfiledSource,
  unitProfileFlags,
  unpackProfile,
} from '@fornax/compiler/profile';
import { userError } from '@fornax/config';
import { digestOf, statIfPresent } from '@fornax/engine';
import type { DriverCompiler } from '../compilation.ts';
import type { Session } from '../session.ts';
import { type CountedSource, withMarks } from './marks.ts';
import { namedFolder, positionsFile, profileFolder, sourcePath, summaryFile, unitKey } from './places.ts';
import { addPositions } from './positions-file.ts';

/** recorder.c sends the counts elsewhere. A program that lacks it complains of this folder, and leaves no litter. */
const NOWHERE = '/dev/null';

export class ProfiledCompiles {
  readonly #session: Session;
  readonly #options: ProfileOptions;
  #summary: Promise<Profile | undefined> | undefined;

  constructor(session: Session, options: ProfileOptions) {
    this.#session = session;
    this.#options = options;
  }

  async compilerFor(source: DriverSource): Promise<DriverCompiler> {
    const { toolchain, line } = this.#session;
    const { records, uses } = this.#options;
    const { settings, driver } = line;
    const given = records ? { ...settings, defines: { _PGO_INSTRUMENT: '1', ...settings.defines } } : settings;
    const makesCode = /^(object|assembly)$/.test(driver.stopAfter ?? 'object') && !/^asm|header$/.test(source.input);
    if (makesCode && records)
      return this.#recording(source, await toolchain.compiler(source.language, { ...given, profiling: 'record' }));
    const plain = await toolchain.compiler(source.language, given);
    return (makesCode && uses && (await this.#using(source, plain))) || plain;
  }

  #describe(source: DriverSource, { settings }: Compiler): CountedSource {
    const { files, line } = this.#session;
    const { defines, realKind, integerKind } = line.settings;
    const path = sourcePath(source.path, this.#options);
    const isFile = source.path !== STANDARD_STREAM && files.isFile(source.path);
    const digest = (isFile && files.digest(source.path)) || '';
    const options = settings.optimize === 0 ? 'without optimisation' : 'with optimisation';
    return { path, digest, options, key: unitKey(path, [Object.entries(defines).sort(), realKind, integerKind]) };
  }

  #recording(source: DriverSource, compiler: Compiler): DriverCompiler {
    const [{ workspace, files }, options] = [this.#session, this.#options];
    const { family, language, version, settings } = compiler;
    const folder = resolve(profileFolder(options));
    const counted = this.#describe(source, compiler);
    const hasNotes = options.withPositions === true && family === 'gcc';
    const notes = hasNotes ? workspace.newPath('.gcno') : undefined;
    return {
      ...compiler,
      compile: [
        ...compiler.compile,
        ...unitProfileFlags({ family, language, mode: 'record', folder: NOWHERE, key: counted.key, notes }),
        ...(options.isThreadSafe ? atomicCounterFlags(family, language) : []),
        // The names of procedures are read from the code.
        ...(hasNotes && settings.ipo ? ['-ffat-lto-objects'] : []),
      ],
      finish: (object) => {
        if (options.withPositions) {
          const written = notes !== undefined && statIfPresent(notes) ? readFileSync(notes, 'base64') : undefined;
          addPositions(positionsFile(options), { ...counted, folder: files.root, given: source.path, notes: written });
        }
        const symbols = Object.fromEntries(countedSymbolsOf(object));
        const isFolderNamed = namedFolder(options) !== undefined;
        const mark = { family, version, folder, isFolderNamed, source: { ...counted, symbols } };
        return Promise.resolve(withMarks(object, [{ kind: 'records', ...mark }]));
      },
    };
  }

  async #using(source: DriverSource, plain: Compiler): Promise<DriverCompiler | undefined> {
    const [session, options] = [this.#session, this.#options];
    const { toolchain, workspace, line } = session;
    const { family, language } = plain;
    this.#summary ??= import('./summary.ts').then(({ currentSummary }) => currentSummary(session, plain, options));
    const profile = await this.#summary;
    const trained = profile && this.#trainedAs(source, plain, profile);
    const data = trained && [...profile.data].filter(([name]) => family === 'llvm' || name === trained.key);
    // A file with no procedures has no counts, nor has one that was left in its archive.
    if (!data?.length || !trained) return undefined;

    const folder = workspace.newFolder();
    for (const [name, bytes] of unpackProfile({ ...profile, data: new Map(data) })) {
      mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
      writeFileSync(`${folder}/${name}`, bytes);
    }
    const using = await toolchain.compiler(language, { ...line.settings, profiling: 'use' });
    const hotPercent = hotPercentOf(options);
    const makesObject = (line.driver.stopAfter ?? 'object') === 'object';
    const viaBitcode =
      hotPercent !== undefined && family === 'llvm' && language === 'fortran' && makesObject && !using.settings.ipo;
    const compiler: DriverCompiler = {
      ...using,
      compile: [...using.compile, ...layoutFlags(using, options), ...(viaBitcode ? [STOP_AT_BITCODE] : [])],
      identity: [using.identity, trained.key, ...data.map(([, bytes]) => digestOf(bytes))].join(' '),
      placement: unitProfileFlags({ family, language, mode: 'use', folder, key: trained.key }),
    };
    if (hotPercent === undefined) return compiler;
    const mark = { kind: 'orders', summary: resolve(summaryFile(options)), hotPercent } as const;
    return {
      ...compiler,
      finish: async (product) => withMarks(viaBitcode ? await this.#toObject(product, compiler) : product, [mark]),
    };
  }

  /** The compile whose counts this one can use. The user is told if there is none, or if it has changed. */
  #trainedAs(source: DriverSource, compiler: Compiler, { sources, family }: Profile): ProfiledSource | undefined {
    const own = this.#describe(source, compiler);
    const variant = own.key.slice(own.key.lastIndexOf('-'));
    const namesakes = sources.filter(({ path, key }) => basename(path) === basename(own.path) || key === own.key);
    const candidates = [
      namesakes.filter(({ path, key }) => path === own.path || key === own.key),
      // The same text under the same name has only been moved.
      namesakes.filter(({ digest }) => digest === own.digest),
      this.#options.foldersCount === false ? namesakes : [],
    ].find((list) => list.length > 0);
    const trained = candidates?.find(({ key }) => key.endsWith(variant)) ?? candidates?.[0];
    const remark = (code: string, message: string, remedy: string) =>
      this.#session.report([{ severity: 'note', code, message, file: source.path, remedy }]);
    if (!trained) {
      // LLVM's counts go by procedure, so they serve even if the link did not learn of the sources.
      if (family === 'llvm' && sources.length === 0) return { ...own, share: 0 };
      const remedy = namesakes.length > 0 ? 'If it has moved, give -no-prof-src-dir.' : 'Train it under -prof-gen.';
      remark('profile-missing', 'the profile has nothing on this file, so it is compiled without', remedy);
      return undefined;
    }
    if ((trained.options ?? own.options) !== own.options) {
      const message = `this file's profile was recorded ${trained.options}, so little of it may fit`;
      remark('profile-stale', message, 'Give -prof-gen and -prof-use the same -O option.');
    }
    if (trained.digest === own.digest || trained.digest === '') return trained;
    const outcome = family === 'gcc' ? 'it is compiled without' : 'its changed procedures are compiled without';
    const remedy = 'Remove the .dyn files, build with -prof-gen, and run the program again.';
    remark('profile-stale', `this file has changed since its profile was recorded, so ${outcome}`, remedy);
    // GCC knows its procedures by their order, and could mistake one for another.
    return family === 'gcc' ? undefined : trained;
  }

  async #toObject(bitcode: Buffer, flang: Compiler): Promise<Buffer> {
    const { toolchain, workspace, line } = this.#session;
    const [input, object] = [workspace.newPath('.bc'), workspace.newPath('.o')];
    writeFileSync(input, bitcode);
    const clang = await toolchain.compiler('c', line.settings);
    const { status, stderr } = await workspace.run(sectionsFromBitcode(clang, flang, input, object));
    if (status === 0) return readFileSync(object);
    throw userError('tool-failed', `clang could not make an object of flang's code:\n${stderr.toString()}`, {
      remedy: 'Leave out -prof-func-order and -prof-hotness-threshold.',
    });
  }
}
