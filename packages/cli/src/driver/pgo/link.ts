/** What profiles add to a link. */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { hotPercentOf, orderScript, type ProfileOptions } from '@fornax/compiler/driver';
import { DEFAULT_SETTINGS, type Settings, userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import type { Session } from '../session.ts';
import type { Mark, RecordingMark } from './marks.ts';
import { profileFolder, summaryFile } from './places.ts';
import RECORDER from './recorder.c?raw';
import type { Description } from './run-file.ts';

export interface LinkAdditions {
  readonly flags: readonly string[];
  readonly profiling?: Settings['profiling'];
}

export async function profileAdditions(
  session: Session,
  marks: readonly Mark[],
  given: readonly string[],
): Promise<LinkAdditions> {
  const options = session.line.driver.profile ?? {};
  const recording = marks.filter((mark) => mark.kind === 'records');
  if (options.records === true || recording.length > 0)
    return { flags: [await recorder(session, options, recording)], profiling: 'record' };
  const hotPercent = hotPercentOf(options);
  const order =
    hotPercent === undefined
      ? marks.find((mark) => mark.kind === 'orders')
      : { summary: summaryFile(options), hotPercent };
  // With -ipo, the link makes the code.
  const sections = session.toolchain.name === 'gcc' ? ['-ffunction-sections'] : [];
  const flags = session.line.settings.ipo ? sections : [];
  if (!order || !statIfPresent(order.summary)) return { flags };
  const linker = given.findLast((flag) => flag.startsWith('-fuse-ld='));
  if (linker && !/=(bfd|lld)$/.test(linker)) {
    const message = `procedures are not ordered, since ${linker} names a linker that cannot be told the order`;
    session.report([{ severity: 'warning', code: 'unsupported-option', message }]);
    return { flags };
  }
  const { orWarn, readSummary } = await import('./summary.ts');
  const symbols = (await orWarn(session, () => readSummary(order.summary)))?.procedures.map(({ symbol }) => symbol);
  if (!symbols) return { flags };
  if (symbols.length === 0) {
    const message = 'procedures are not ordered, since the profile names none';
    session.report([
      { severity: 'note', code: 'profile-missing', message, remedy: 'With -ipo, use -prof-gen=srcpos.' },
    ]);
    return { flags };
  }
  const script = session.workspace.newPath('.ld');
  writeFileSync(script, orderScript(symbols, order.hotPercent, session.toolchain.name));
  return { flags: [...sections, '-Xlinker', `-T${script}`] };
}

async function recorder(session: Session, options: ProfileOptions, marks: readonly RecordingMark[]): Promise<string> {
  const { toolchain, workspace, files, line } = session;
  const compiler = await toolchain.compiler('c', {
    ...DEFAULT_SETTINGS,
    dialect: line.settings.dialect,
    optimize: 0,
    cFlags: ['-fPIC', '-std=gnu11', '-w'],
    addressBits: line.settings.addressBits,
  });
  const foreign = marks.find(({ family }) => family !== compiler.family);
  if (foreign) {
    throw userError('compiler-version', `${foreign.source.path} was compiled with -prof-gen by ${foreign.family}`, {
      remedy: `This link is ${compiler.family}'s. Use one FORNAX_TOOLCHAIN for both.`,
    });
  }
  const description: Description = {
    family: compiler.family,
    version: (marks[0] ?? compiler).version,
    sources: marks.map(({ source }) => source),
  };
  const named = options.folder === undefined ? marks.find((mark) => mark.isFolderNamed) : undefined;
  const isHere =
    options.folder !== undefined || process.env.PROF_DIR || marks.some((mark) => mark.folder === files.root);
  const folder = (named ?? (isHere ? undefined : marks[0]))?.folder ?? resolve(profileFolder(options));
  const [source, object] = [workspace.newPath('.c'), workspace.newPath('.o')];
  const macros = {
    FOR_GCC: Number(compiler.family === 'gcc'),
    DEFAULT_FOLDER: inC(folder),
    DESCRIPTION: inC(JSON.stringify(description)),
  };
  const definitions = Object.entries(macros).map(([name, value]) => `#define ${name} ${value}\n`);
  writeFileSync(source, definitions.join('') + RECORDER);
  const request = { source, object, workingFolder: files.root, renamedFolders: [[source, 'recorder.c'] as const] };
  const { status, stderr } = await workspace.run(toolchain.compile(compiler, request));
  if (status === 0) return object;
  throw userError('tool-failed', `the part that writes .dyn files did not compile:\n${stderr.toString()}`, {
    remedy: "It needs a C compiler, with the C library's headers.",
  });
}

function inC(text: string): string {
  const bytes = Buffer.from(text).toString('latin1');
  return `"${bytes.replace(/[^\w /.,:-]/g, (letter) => `\\${letter.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}
