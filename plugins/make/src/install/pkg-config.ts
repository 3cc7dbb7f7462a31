import type { Project } from '@fornax/config';
import type { Entry } from './layout.ts';
import type { LibraryInterface } from './library-interface.ts';

/** Each finds the prefix from its own place, so the tree can be moved. */
export function pkgConfigFiles(project: Project, libraries: readonly LibraryInterface[]): Entry[] {
  const hasTwin = (library: LibraryInterface) =>
    libraries.some((other) => other !== library && other.linkName === library.linkName);
  return libraries.map((library) => {
    const name = hasTwin(library) ? library.name.replace('/', '-') : library.linkName;
    const all = [library, ...library.uses.flatMap((used) => libraries.filter((other) => other.name === used))];
    const needsRuntime = all.some(({ isShared }) => !isShared);
    const cflags = [
      ...new Set(all.flatMap(({ includeDirs }) => includeDirs.map((dir) => `-I\${prefix}/${escaped(dir)}`))),
      ...[
        ...library.outsideIncludeDirs.map((dir) => `-I${dir}`),
        ...library.defines.map((define) => `-D${define}`),
      ].map(escaped),
    ];
    const libs = [
      ...all.map((each) => (hasTwin(each) && !each.isShared ? `-l:${each.fileName}` : `-l${each.linkName}`)),
      ...library.linkFlags,
      ...(library.runTimeArchive ? [`-l${library.runTimeArchive.name}`] : []),
      ...(needsRuntime ? library.runtime : []),
    ];
    const lines = [
      'prefix=${pcfiledir}/../..',
      'libdir=${prefix}/lib',
      'includedir=${prefix}/include',
      '',
      `Name: ${plain(name)}`,
      `Description: The library ${plain(library.name)} of ${plain(project.name)}`,
      `Version: ${plain(library.version ?? '0')}`,
      `Cflags: ${cflags.join(' ')}`,
      `Libs: -L\${libdir} ${libs.map(escaped).join(' ')}`,
      ...(needsRuntime ? [] : [`Libs.private: ${library.runtime.map(escaped).join(' ')}`]),
    ];
    return { path: `lib/pkgconfig/${name}.pc`, text: `${lines.join('\n')}\n` };
  });
}

function escaped(word: string): string {
  return word.replace(/[\s"'\\#{]/g, '\\$&');
}

function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[#{]/g, '\\$&');
}
