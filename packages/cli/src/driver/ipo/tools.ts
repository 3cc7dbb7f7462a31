/** xiar and xild. Without objects for IPO they are the system's ar and ld. */
import { readFileSync, rmSync } from 'node:fs';
import { posix } from 'node:path';
import { linkedFiles } from '@fornax/compiler';
import { bannerOf, expandOptionFiles, type IpoTool } from '@fornax/compiler/driver';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { deliver, print } from '../outputs.ts';
import { marksOf } from '../pgo/marks.ts';
import { launch } from '../processes.ts';
import { printDiagnostic, type Session } from '../session.ts';
import { passOn } from '../workspace.ts';
import { ipoArchiver } from './archives.ts';
import { binutilsTool, linkBare, type Linked } from './bare-link.ts';
import { checkBareLink } from './checks.ts';
import { familiesOf, ipoFilesAmong } from './objects.ts';
import { readToolOptions, TOOL_HELP, type ToolOptions } from './tool-options.ts';
import { inToolSession, toolCommand } from './tool-session.ts';

/** ld searches these by itself. The system's own libraries are never for IPO. */
const OWN_LIBRARY_DIRS = ['/usr/local/lib64', '/usr/local/lib'];

const isFile = (path: string) => statIfPresent(path)?.isFile() === true;

export function runIpoTool(name: IpoTool, given: readonly string[]): Promise<number> | number {
  const options = readToolOptions(
    name,
    expandOptionFiles(given, (path) => (isFile(path) ? readFileSync(path) : undefined)),
  );
  for (const diagnostic of options.diagnostics) printDiagnostic(name, diagnostic);
  if (options.query) print(1, options.query === 'help' ? TOOL_HELP : bannerOf(toolCommand(name), 'short'));
  if (options.query === 'help' || (options.query && options.words.length === 0)) return 0;
  return (options.archives ? archive : link)(name, options);
}

function archive(name: string, { words }: ToolOptions): Promise<number> {
  const all = ipoFilesAmong(words);
  // The members of an old archive may be about to be replaced.
  const added = all.filter(({ path }) => !path.endsWith('.a'));
  const files = added.length > 0 ? added : all;
  return inToolSession(name, { files }, async (session, signal) => {
    // The files of a script are not known beforehand.
    const readsScript = words.includes('-M');
    const program = files.length > 0 || readsScript ? await ipoArchiver(session) : binutilsTool(session, 'ar');
    if (!readsScript) return session.workspace.runAloud({ program, args: words });
    return launch([program, ...words], { env: process.env, stdio: [0, 1, 2], signal });
  });
}

function link(name: string, options: ToolOptions): Promise<number> {
  const { words, settings, withBytes, withSource } = options;
  const output = words.findLast((_, index) => /^(-o|--output)$/.test(words[index - 1] ?? ''));
  const spelled = words.map((word) => word.replace(/^--library-path=?/, '-L').replace(/^--library=?/, '-l'));
  const inputs = linkedFiles(spelled, OWN_LIBRARY_DIRS, { isFile }).filter((path) => path !== output);
  const files = ipoFilesAmong(inputs);
  return inToolSession(name, { files, settings }, async (session) => {
    if (inputs.flatMap(marksOf).some(({ kind }) => kind === 'dispatches')) {
      const message = `${output ?? 'a.out'} gets only the baseline code of what was compiled with -ax`;
      session.report([{ severity: 'warning', code: 'unsupported-option', message, remedy: 'Link with ifort or icc.' }]);
    }
    const slim = files.find((file) => familiesOf([file], { onlySlim: true }).size > 0);
    if (settings.ipo === false && slim) {
      throw userError('usage', `-qnoipo needs ordinary code, but ${slim.path} holds only that of -ipo`, {
        remedy: 'Take out -qnoipo, or compile with -ipo-obj too.',
      });
    }
    const keeps = [options.object, options.assembly, withBytes, withSource].some((each) => each !== undefined);
    if (settings.ipo === false || files.length === 0) {
      const message = 'no IPO is done, so there is no optimised assembly or object to keep';
      if (keeps) session.report([{ severity: 'warning', code: 'unsupported-option', message }]);
      const ran = await session.workspace.run({ program: binutilsTool(session, 'ld'), args: words });
      // A linker script can name objects too. ld leaves out their code, and may still succeed.
      if (!ran.stderr.includes('plugin needed to handle lto object'))
        return passOn(await checkBareLink(session, words, [], ran));
      if (settings.ipo === false || session.toolchain.name !== 'gcc') {
        if (output !== undefined && isFile(output)) rmSync(output);
        return passOn(ran) || 1;
      }
    }
    const linked = await linkBare(session, { words, files, keeps });
    if (passOn(linked) === 0) await keepParts(session, options, linked);
    return linked.status;
  });
}

async function keepParts(session: Session, options: ToolOptions, linked: Linked): Promise<void> {
  const { object, assembly, withBytes, withSource } = options;
  if (object !== undefined)
    deliverParts(
      object,
      'ipo_out.o',
      linked.object.map((path) => readFileSync(path)),
    );
  if (!withBytes && !withSource) {
    if (assembly === undefined) return;
    if (linked.assembly.length > 0)
      return deliverParts(
        assembly,
        'ipo_out.s',
        linked.assembly.map((path) => readFileSync(path)),
      );
  }
  const program = binutilsTool(session, 'objdump');
  const flags = ['-dr', ...(withBytes ? [] : ['--no-show-raw-insn']), ...(withSource ? ['-S'] : [])];
  const listings: Buffer[] = [];
  for (const path of linked.object) {
    const { status, stdout, stderr } = await session.workspace.run({ program, args: [...flags, path] });
    if (status !== 0) throw userError('tool-failed', `the listing could not be made:\n${stderr.toString()}`);
    listings.push(stdout);
  }
  deliverParts(assembly ?? '', 'ipo_out.s', listings);
}

function deliverParts(given: string, usual: string, parts: readonly Buffer[]): void {
  const isFolder = given === '' || given.endsWith('/') || statIfPresent(given)?.isDirectory();
  const { dir, name, ext } = posix.parse(isFolder ? posix.join(given, usual) : given);
  for (const [index, bytes] of parts.entries()) deliver(posix.join(dir, `${name}${index || ''}${ext}`), bytes);
}
