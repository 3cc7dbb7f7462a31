/** Looks at a link that has ended. */
import { rmSync } from 'node:fs';
import { type Compiler, linkedFiles } from '@fornax/compiler';
import type { DriverSource } from '@fornax/compiler/driver';
import {
  foreignObjectError,
  isSystemLibrary,
  readObjects,
  splitMismatches,
  staticInputs,
} from '@fornax/compiler/ipo-checks';
import { statIfPresent } from '@fornax/engine';
import { withoutMirrors } from '../mirror.ts';
import type { Session } from '../session.ts';
import type { Ran } from '../workspace.ts';

export interface CheckedLink {
  readonly driver: Compiler;
  readonly args: readonly string[];
  readonly files: readonly string[];
  readonly product: string;
  /** Some of the files hold intermediate code. */
  readonly optimises: boolean;
  /** The objects that this call compiled. */
  readonly objects?: ReadonlyMap<DriverSource, string>;
}

/** Reports what the link shows, and gives what is left of the linker's own words. */
export async function checkLink(session: Session, link: CheckedLink, ran: Ran): Promise<Ran> {
  if (session.line.driver.showCommands === 'dry' || session.workspace.isStopped) return ran;
  const { root } = session.files;
  const {
    family,
    version,
    tool: [program, ...toolArgs],
  } = link.driver;
  const inputs = staticInputs(link.files, link.args);
  const prebuilt = inputs.filter((path) => !session.workspace.holds(path));
  const output = ran.stderr.toString();
  const report: Session['report'] = (diagnostics) => {
    try {
      session.report(diagnostics);
    } catch (error) {
      // make must not take it for up to date.
      if (ran.status === 0 && statIfPresent(link.product)?.isFile()) rmSync(link.product);
      throw error;
    }
  };
  const error = foreignObjectError({ family, version, args: link.args, root, inputs, prebuilt, output });
  if (error) report([error]);
  if (!link.optimises) return ran;
  const { warnings, rest } = splitMismatches(withoutMirrors(output, root));
  if (ran.status !== 0 && warnings.length === 0) return ran;
  const [{ ipoWarnings, measureBlockData, withBlockDataSizes }, { sourcesNearby }] = await Promise.all([
    import('@fornax/compiler/ipo-warnings'),
    import('./sources-nearby.ts'),
  ]);
  const objects = readObjects(
    root,
    inputs.filter((path) => !isSystemLibrary(path)),
  );
  const measured = await withBlockDataSizes(objects, warnings, (object) =>
    measureBlockData(root, object, (words) => session.host.query(program, [...toolArgs, ...words])),
  );
  report(ipoWarnings(measured, link.args, warnings, sourcesNearby(link.objects ?? new Map(), session.line.settings)));
  return warnings.length > 0 ? { ...ran, stderr: Buffer.from(rest) } : ran;
}

/** The same for a linker that ran without a compiler. `ipoFiles` are those that it was to optimise. */
export async function checkBareLink(
  session: Session,
  words: readonly string[],
  ipoFiles: readonly { path: string }[],
  ran: Ran,
): Promise<Ran> {
  const product = words.findLast((_, index) => /^(-o|--output)$/.test(words[index - 1] ?? '')) ?? 'a.out';
  const named = linkedFiles(words, [], { isFile: (path) => statIfPresent(path)?.isFile() === true });
  const files = [...named, ...ipoFiles.map(({ path }) => path)].filter((path) => path !== product);
  const driver = await session.toolchain.compiler('c', session.line.settings);
  const optimises = ipoFiles.length > 0;
  const args = optimises && driver.family === 'llvm' ? [...words, '-fuse-ld=lld'] : words;
  return checkLink(session, { driver, args, files, product, optimises }, ran);
}
