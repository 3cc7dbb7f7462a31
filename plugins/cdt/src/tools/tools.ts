/** Finds a scope's tools, and what they inherit. An element's `superClass` is the id of another in the file, or of a definition in Eclipse. */
import type { ToolLanguage } from '@fornax/config/ide';
import { elementsAt, type XmlElement } from '@fornax/config/xml';

export type Role = ToolLanguage | `${'fortran' | 'c' | 'cxx'}-linker` | 'archiver';

export interface Tool {
  /** The element, and then those that it inherits from. Empty if all is as Eclipse defines it. */
  readonly chain: readonly XmlElement[];
  /** The id of Eclipse's definition. */
  readonly base: string;
  /** The same tool in the folder around. */
  readonly around?: Tool;
}

/** The elements of one project file, by id. */
export class Inheritance {
  readonly #byId = new Map<string, XmlElement>();

  constructor(root: XmlElement) {
    const visit = (element: XmlElement): void => {
      const { id } = element.attributes;
      if (id !== undefined && /^(toolChain|tool|option)$/.test(element.name) && !this.#byId.has(id))
        this.#byId.set(id, element);
      element.children.forEach(visit);
    };
    visit(root);
  }

  of(element: XmlElement): Tool {
    const chain = new Set([element]);
    let last = element;
    for (const each of chain) {
      last = each;
      const parent = this.#byId.get(each.attributes.superClass ?? '');
      if (parent) chain.add(parent);
    }
    const id = last.attributes.superClass ?? last.attributes.id ?? '';
    // Eclipse adds a random number to each copy's id.
    return { chain: [...chain], base: id.replace(/(\.\d{5,})+$/, '') };
  }

  /** The tools of the innermost scope that has one for each role. */
  toolsOf(scopes: readonly XmlElement[]): Map<Role, Tool> {
    const tools = new Map<Role, Tool>();
    for (const tool of toolElementsOf(scopes).map((element) => this.of(element))) {
      const role = roleOf(tool);
      if (role) tools.set(role, { ...tool, around: tools.get(role) });
    }
    return tools;
  }
}

export function toolElementsOf(scopes: readonly XmlElement[]): XmlElement[] {
  return scopes
    .flatMap((scope) => [...elementsAt(scope, 'toolChain', 'tool'), ...elementsAt(scope, 'tool')])
    .filter(({ attributes }) => attributes.customBuildStep !== 'true');
}

export function attributeOf({ chain }: Tool, name: string): { text: string; at: XmlElement } | undefined {
  const at = chain.find(({ attributes }) => attributes[name] !== undefined);
  return at && { text: at.attributes[name] ?? '', at };
}

export function roleOf({ base, chain }: Tool): Role | undefined {
  const roleIn = (text: string): Role | undefined => {
    const language = /fortran/i.test(text) ? 'fortran' : /cpp|c\+\+|cxx/i.test(text) ? 'cxx' : 'c';
    if (/archiver/i.test(text)) return 'archiver';
    if (/assembler/i.test(text)) return 'asm';
    if (/linker/i.test(text)) return `${language}-linker`;
    return /compiler/i.test(text) ? language : undefined;
  };
  // Photran's ids for its C tools may have the toolchain's name at the end.
  const own = /\.tool\.(.*?(compiler|linker|archiver|assembler))/.exec(base)?.[1];
  return roleIn(own ?? base) ?? roleIn(chain[0]?.attributes.name ?? '');
}
