/** What a user has added in Eclipse to the lists of a configuration that Fornax wrote. */
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import type { EclipseConfiguration } from '../read/project.ts';
import type { Owned } from './stored.ts';
import { LISTS, type View } from './views.ts';

export interface Entry {
  readonly language: keyof View;
  readonly list: (typeof LISTS)[number];
  readonly value: string;
}

export function entriesOfView(view: View): Entry[] {
  return (['c', 'cxx'] as const).flatMap((language) =>
    LISTS.flatMap((list) => view[language][list].map((value) => ({ language, list, value }))),
  );
}

export function keyOfEntry({ language, list, value }: Entry): string {
  return `${language} ${list} ${value}`;
}

export function addedEntries(
  { root, inheritance }: EclipseConfiguration,
  { written }: Owned,
): (Entry & { at: XmlElement })[] {
  const tools = inheritance.toolsOf([root]);
  const all = (['c', 'cxx'] as const).flatMap((language) =>
    elementsAt(tools.get(language)?.chain[0], 'option').flatMap((option) => {
      const list = LISTS.find((each) => each === option.attributes.valueType);
      const entries = elementsAt(option, 'listOptionValue').filter(({ attributes }) => attributes.builtIn !== 'true');
      return list ? entries.map((at) => ({ language, list, value: at.attributes.value ?? '', at })) : [];
    }),
  );
  return all.filter((entry) => !written.includes(keyOfEntry(entry)));
}
