import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { BUILD_FOLDER, CONFIG_FILE_NAMES, userError } from '@fornax/config';
import { FileTracker, Journal } from '@fornax/engine';
import { listFiles } from '@fornax/plugin-make';
import { mayHoldConfig } from '../find-root.ts';
import type { CommandLine } from '../options.ts';
import { answer } from './answer.ts';

/** Writes a config file, and a first program if the folder has no sources. It never overwrites anything. */
export function initCommand(options: CommandLine, folder = '.'): number {
  const root = resolve(options.directory ?? '.', folder);
  const files = new FileTracker(root, new Journal());
  const packageJson = files.read('package.json');
  const existing =
    packageJson && mayHoldConfig(packageJson) ? 'package.json' : CONFIG_FILE_NAMES.find((name) => files.isFile(name));
  if (existing !== undefined) {
    throw userError('already-initialised', 'this project already has a config', {
      file: join(folder, existing),
      remedy: 'Edit it instead.',
    });
  }
  const name = basename(root).replace(/^[^\p{L}\d]+|[\p{Cc}\\]/gu, '') || 'project';
  const isEmpty = !listFiles(files, '.').some(sourceKindOf);
  const contents = { 'fornax.config.yaml': configText(name), ...(isEmpty && starterSources(name)) };
  for (const [path, text] of Object.entries(contents)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { flag: 'wx' });
  }
  const written = [...Object.keys(contents), ...(ignoreBuildFolder(root) ? ['.gitignore'] : [])];
  const next = `fornax ${isEmpty ? 'run' : 'build'}`;
  answer(
    options,
    { type: 'initialised', root, files: written },
    `Wrote ${written.join(', ')} in ${root}.\nNext, in that folder: ${next}`,
  );
  return 0;
}

function configText(name: string): string {
  return `# Every key is optional. Fornax finds the programs, and what they need, by itself.
version: 1
name: ${/^[a-z][\w-]*$/i.test(name) && !/^(true|false|null)$/i.test(name) ? name : JSON.stringify(name)}

# warnings: all
# defines: { NLEV: 40 }
# includeDirs: [include]
# exclude: [src/old]
# configurations:
#   fast: { optimize: 3, flags: [-march=native] }
`;
}

function starterSources(name: string): Record<string, string> {
  return {
    [`app/${name}.f90`]: `program main
  use greeting, only: greet
  implicit none
  call greet('world')
end program main
`,
    'src/greeting.f90': `module greeting
  implicit none
  private
  public :: greet
contains
  subroutine greet(name)
    character(*), intent(in) :: name
    print '(a)', 'Hello, ' // name // '!'
  end subroutine greet
end module greeting
`,
  };
}

function ignoreBuildFolder(root: string): boolean {
  const path = join(root, '.gitignore');
  const text = existsSync(path) ? readFileSync(path, 'latin1') : '';
  if (new RegExp(`^/?${BUILD_FOLDER}[/*]*\\r?$`, 'm').test(text)) return false;
  appendFileSync(path, `${text === '' || text.endsWith('\n') ? '' : '\n'}/${BUILD_FOLDER}/\n`);
  return true;
}
