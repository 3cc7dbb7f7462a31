import type { Project } from '@fornax/config';
import type { Entry } from './layout.ts';
import type { LibraryInterface } from './library-interface.ts';

const PREFIX = '${_fornax_prefix}';

/** Each library has a file of its own, so that installing one target does not unlist the others. */
export function cmakePackage(project: Project, libraries: readonly LibraryInterface[]): Entry[] {
  if (libraries.length === 0) return [];
  const name = identifier(project.name);
  const folder = `lib/cmake/${name}`;
  const version = project.config.release ?? libraries[0]?.version;
  const config = `get_filename_component(_fornax_prefix "\${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
file(GLOB _fornax_files "\${CMAKE_CURRENT_LIST_DIR}/target-*.cmake")
foreach(_fornax_file IN LISTS _fornax_files)
  include("\${_fornax_file}")
endforeach()
unset(_fornax_files)
unset(_fornax_prefix)
`;
  return [
    ...libraries.map((library) => ({
      path: `${folder}/target-${identifier(library.name)}.cmake`,
      text: importedTarget(name, library),
    })),
    ...(version === undefined ? [] : [{ path: `${folder}/${name}ConfigVersion.cmake`, text: versionCheck(version) }]),
    { path: `${folder}/${name}Config.cmake`, text: config },
  ];
}

function importedTarget(space: string, library: LibraryInterface): string {
  const targetOf = (name: string) => `${space}::${identifier(name)}`;
  const target = targetOf(library.name);
  const flags = [...library.linkFlags, ...(library.isShared ? [] : library.runtime)];
  const properties = {
    IMPORTED_LOCATION: [`${PREFIX}/lib/${escaped(library.fileName)}`],
    IMPORTED_SONAME: library.soname === undefined ? [] : [escaped(library.soname)],
    INTERFACE_INCLUDE_DIRECTORIES: [
      ...library.includeDirs.map((dir) => `${PREFIX}/${escaped(dir)}`),
      ...library.outsideIncludeDirs.map(escaped),
    ],
    INTERFACE_COMPILE_DEFINITIONS: library.defines.map(escaped),
    // CMake quotes a library's path, but puts an option on the command line as it stands.
    INTERFACE_LINK_LIBRARIES: [
      ...library.uses.map(targetOf),
      ...(library.runTimeArchive && !library.isShared ? [`${PREFIX}/lib/lib${library.runTimeArchive.name}.a`] : []),
      ...flags.map((flag) => escaped(/^-.*\s/.test(flag) ? flag.replace(/^(-.)(.*)/, '$1"$2"') : flag)),
    ],
  };
  const lines = Object.entries(properties).flatMap(([key, values]) =>
    values.length > 0 ? `    ${key} "${values.join(';')}"` : [],
  );
  return `if(NOT TARGET ${target})
  add_library(${target} ${library.isShared ? 'SHARED' : 'STATIC'} IMPORTED)
  set_target_properties(${target} PROPERTIES
${lines.join('\n')})
endif()
`;
}

/** A release serves for the earlier ones of its major version. */
function versionCheck(version: string): string {
  const numbers = /\d+(\.\d+)*/.exec(version)?.[0] ?? '0';
  return `set(PACKAGE_VERSION "${numbers}")
set(PACKAGE_VERSION_COMPATIBLE FALSE)
if(PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
  return()
elseif(PACKAGE_FIND_VERSION_RANGE)
  if(PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION_MAX OR
     (PACKAGE_FIND_VERSION_RANGE_MAX STREQUAL "INCLUDE" AND PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION_MAX))
    set(PACKAGE_VERSION_COMPATIBLE TRUE)
  endif()
elseif(PACKAGE_FIND_VERSION_MAJOR EQUAL ${parseInt(numbers)})
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
  if(PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION)
    set(PACKAGE_VERSION_EXACT TRUE)
  endif()
endif()
`;
}

/** CMake allows only these characters in a target's name. */
function identifier(name: string): string {
  return name.replace(/[^\w.+-]/g, '_');
}

function escaped(text: string): string {
  return text.replace(/["\\$;]/g, '\\$&');
}
