import { posix } from 'node:path';
import { pathsAsOnWindows, quoteWord } from '@fornax/config';
import { parseXmlFile, type XmlFile } from '@fornax/config/xml';
import type { FileTracker } from './file-tracker.ts';
import { listFiles } from './tree.ts';

export { isWithin } from './tree.ts';

/** The build's files by absolute paths, for the readers of project files, whose paths start in many folders. */
export class Disk {
  readonly files: FileTracker;
  /** Where the paths of the config that is being made start. */
  readonly base: string;

  constructor(files: FileTracker, directory: string) {
    this.files = files;
    this.base = posix.resolve(files.root, directory);
  }

  /** As the build and its messages spell it. */
  tracked(path: string): string {
    const relative = posix.relative(this.files.root, path) || '.';
    const meetsAtTop = path.split('/')[1] !== this.files.root.split('/')[1] && this.files.root !== '/';
    return meetsAtTop ? path : relative;
  }

  /** As the config spells it. */
  local(path: string): string {
    return posix.relative(this.base, path) || '.';
  }

  /** The same, as one word for a shell, which no command takes for an option. */
  shellWord(path: string): string {
    return quoteWord(this.local(path).replace(/^-/, './-'));
  }

  isFile(path: string): boolean {
    return this.files.isFile(this.tracked(path));
  }

  isFolder(path: string): boolean {
    return this.files.isFolder(this.tracked(path));
  }

  read(path: string): Buffer | undefined {
    return this.files.read(this.tracked(path));
  }

  readXml(path: string): XmlFile | undefined {
    const bytes = this.read(path);
    return bytes && parseXmlFile(bytes, this.tracked(path));
  }

  names(folder: string): string[] {
    return this.files.list(this.tracked(folder)).map(({ name }) => name);
  }

  filesBelow(folder: string): string[] {
    return listFiles(this.files, this.tracked(folder)).map((path) => posix.resolve(this.files.root, path));
  }

  /** All that a name may mean on Windows. No folder is listed if it is right as it stands. */
  matches(folder: string, name: string): string[] {
    const exact = posix.resolve(folder, name.replaceAll('\\', '/'));
    if (this.isFile(exact) || this.isFolder(exact)) return [exact];
    const from = posix.relative(folder, exact);
    return pathsAsOnWindows(folder, from, (path) => this.names(path));
  }
}
