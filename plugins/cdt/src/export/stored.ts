/**
 * Fornax's own part of a .cproject, which Eclipse keeps and ignores:
 *
 *   <storageModule moduleId="dev.fornax" version="1" config="JSON">
 *     <owned id="…" configuration="release" written="JSON"/>
 *
 * `config` is a copy of the config file, unless the project is described elsewhere. Each <owned> is a configuration that
 * Fornax wrote, with the list entries that it gave it. Files of version 1 must open in every later release.
 */
import { type Position, userError } from '@fornax/config';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import { storageOf } from '../read/project.ts';
import { element, type Node } from './xml-text.ts';

export const MODULE_ID = 'dev.fornax';
const VERSION = '1';

export interface Owned {
  readonly id: string;
  readonly configuration: string;
  readonly written: readonly string[];
}

export interface Stored {
  readonly config?: unknown;
  readonly owned: readonly Owned[];
  readonly at: Position;
}

export function storedOf(cproject: XmlElement | undefined): Stored | undefined {
  const module = storageOf(cproject, MODULE_ID);
  if (!module) return undefined;
  const { version, config } = module.attributes;
  if (version !== VERSION) {
    throw userError(
      'ide-invalid',
      `Fornax's part of this file has version ${version}, and this release reads ${VERSION}`,
      {
        ...module.position,
        remedy: 'Use a later release of Fornax.',
      },
    );
  }
  const owned = elementsAt(module, 'owned').map((each) => {
    const { id = '', configuration = '', written = '[]' } = each.attributes;
    return { id, configuration, written: [parse(written, each)].flat().map(String) };
  });
  return { config: config === undefined ? undefined : parse(config, module), owned, at: module.position };
}

export function storedNode(config: unknown, owned: readonly Owned[]): Node {
  return element(
    'storageModule',
    { moduleId: MODULE_ID, version: VERSION, config: config === undefined ? undefined : json(config) },
    owned.map(({ written, ...rest }) => element('owned', { ...rest, written: json(written) })),
  );
}

/** XML cannot hold every character, but JSON can spell each in ASCII. */
function json(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function parse(text: string, { position }: XmlElement): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw userError('ide-invalid', "Fornax's part of this file is damaged", {
      ...position,
      remedy: 'Restore it from version control, or remove this element and export again.',
    });
  }
}
