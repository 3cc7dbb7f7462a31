/** Writes Eclipse's project files, with only the elements that a test is about. */
import type { Files } from './project.ts';

export const xml = (text: string) => text.replace(/[&<>"\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
let count = 100_000;

export function option(superClass: string, value: string | boolean | string[], valueType = '', name = ''): string {
  const head = `<option id="${superClass}.${count++}" superClass="${superClass}"${name && ` name="${xml(name)}"`}${valueType && ` valueType="${valueType}"`}`;
  if (!Array.isArray(value)) return `${head} value="${xml(String(value))}"/>`;
  return `${head}>${value.map((entry) => `<listOptionValue builtIn="false" value="${xml(entry)}"/>`).join('')}</option>`;
}

export const macros = (...entries: string[]) =>
  option('gnu.c.compiler.option.preprocessor.def.symbols', entries, 'definedSymbols');
export const includes = (...entries: string[]) => option('gnu.c.compiler.option.include.paths', entries, 'includePath');

export const TOOLS = {
  c: 'cdt.managedbuild.tool.gnu.c.compiler.base',
  cxx: 'cdt.managedbuild.tool.gnu.cpp.compiler.base',
  linker: 'cdt.managedbuild.tool.gnu.c.linker.base',
  fortran: 'photran.managedbuild.tool.gnu.fortran.compiler.exe.debug',
  ifort: 'photran.managedbuild.tool.intel.fortran.compiler.exe.x86_64.debug',
};

/** `attributes` may give an `id`, which a narrower tool names as its `superClass`. */
export function tool(superClass: string, options: string[] = [], attributes = ''): string {
  const id = attributes.includes('id="') ? '' : `id="${superClass}.${count++}"`;
  return `<tool ${id} superClass="${superClass}" ${attributes}>\n${options.join('\n')}\n</tool>`;
}

export interface Configuration {
  name?: string;
  type?: 'debug' | 'release';
  artifact?: 'exe' | 'staticLib' | 'sharedLib';
  toolchain?: string;
  attributes?: string;
  /** Within the toolchain, within the configuration, within its settings, and beside them. */
  tools?: string[];
  parts?: string[];
  settings?: string;
  modules?: string;
}

export function cproject(...configurations: Configuration[]): string {
  const each = (configuration: Configuration) => {
    const { type = 'debug', artifact = 'exe', toolchain = 'cdt.managedbuild.toolchain.gnu.base' } = configuration;
    const { name = type === 'debug' ? 'Debug' : 'Release', attributes = '', tools = [], parts = [] } = configuration;
    const properties = ['buildArtefactType', 'buildType'].map(
      (key) =>
        `org.eclipse.cdt.build.core.${key}=org.eclipse.cdt.build.core.${key}.${key === 'buildType' ? type : artifact}`,
    );
    return `<cconfiguration id="id.${xml(name)}">
<storageModule moduleId="org.eclipse.cdt.core.settings" name="${xml(name)}">${configuration.settings ?? ''}</storageModule>
<storageModule moduleId="cdtBuildSystem" version="4.0.0">
<configuration id="id.${xml(name)}" name="${xml(name)}" buildProperties="${properties.join()}" ${attributes}>
<folderInfo resourcePath=""><toolChain id="${toolchain}.${count++}" superClass="${toolchain}">
${tools.join('\n')}
</toolChain></folderInfo>
${parts.join('\n')}
</configuration>
</storageModule>
${configuration.modules ?? ''}
</cconfiguration>`;
  };
  return `<?xml version="1.0" encoding="UTF-8"?>
<?fileVersion 4.0.0?><cproject>
<storageModule moduleId="org.eclipse.cdt.core.settings">
${configurations.map(each).join('\n')}
</storageModule>
</cproject>
`;
}

export function eclipseProject(
  name: string,
  configurations: Configuration[],
  { folder = '.', natures = ['cnature'], extra = '' } = {},
): Files {
  const listed = [...natures.map((nature) => `core.${nature}`), 'managedbuilder.core.managedBuildNature'];
  return {
    [`${folder}/.project`]: `<?xml version="1.0" encoding="UTF-8"?>
<projectDescription>
<name>${xml(name)}</name>
<natures>${listed.map((nature) => `<nature>org.eclipse.cdt.${nature}</nature>`).join('')}</natures>
${extra}
</projectDescription>
`,
    [`${folder}/.cproject`]: cproject(...configurations),
  };
}
