/** Reads a tool's options, with what they inherit, as the words of its command line. */
import type { Word } from '@fornax/config/ide';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import type { Scene } from '../read/scene.ts';
import { type BuildType, BY_VALUE_TYPE, type Definition, FLAGS, onOff, type OptionTable } from './definition.ts';
import { GNU_SYNONYMS } from './gnu-options.ts';
import { shellWords } from './raw-flags.ts';
import { attributeOf, type Inheritance, type Tool } from './tools.ts';

export interface Given {
  readonly key: string;
  readonly at: XmlElement;
  readonly value?: string;
  readonly entries?: readonly string[];
}

/** In a list, it stands for the list of the folder around. */
const INHERITED = '${IncludeDefaults}';

export function wordsOfTool(tool: Tool, table: OptionTable, scene: Scene): Word[] {
  const { buildType, inheritance, element } = scene.configuration;
  const given = givenOptions(tool, inheritance);
  const known = Object.entries(table).flatMap(([key, definition]) =>
    wordsOf(definition, given.get(key) ?? { key, at: tool.chain[0] ?? element }, buildType, scene),
  );
  const others = [...given.values()].filter(({ key }) => !Object.hasOwn(table, key));
  const guessed = others.flatMap((option) => {
    const definition = definitionByLooks(option);
    if (!definition && (option.entries?.length ?? option.at.attributes.value)) warnOfUnknown(option, scene);
    return definition ? wordsOf(definition, option, buildType, scene) : [];
  });
  return [...known, ...guessed];
}

/** By key. A narrower tool's value replaces a wider one's, a whole list too. */
export function givenOptions({ chain, around }: Tool, inheritance: Inheritance): Map<string, Given> {
  const given = new Map<string, Given>();
  const wider = around && givenOptions(around, inheritance);
  for (const at of chain.toReversed().flatMap((tool) => elementsAt(tool, 'option'))) {
    const option = inheritance.of(at);
    const key = keyOf(option.base);
    const listed = option.chain.find((each) => each.children.length > 0 || each.attributes.IS_VALUE_EMPTY === 'true');
    const entries =
      listed &&
      elementsAt(listed, 'listOptionValue')
        .filter(({ attributes }) => attributes.builtIn !== 'true')
        .flatMap(({ attributes: { value = '' } }) => (value === INHERITED ? (wider?.get(key)?.entries ?? []) : value));
    const value =
      attributeOf(option, 'value')?.text ?? given.get(key)?.value ?? attributeOf(option, 'defaultValue')?.text;
    if (value !== undefined || entries) given.set(key, { key, at, value, entries });
  }
  return given;
}

/** What follows the tool's part of the id, less the architecture. */
function keyOf(id: string): string {
  const key = (/\.option\d*\.(.+)/.exec(id) ?? /\.(?:compiler|link|archiver\.category)\.(.+)/.exec(id))?.[1] ?? id;
  const plain = key.replace(/^(exe|ar|so|lib)\.(\w+\.)?(debug|release)\./, '').replace(/\.(x86|x86_64|ipf)$/, '');
  return GNU_SYNONYMS[plain] ?? plain;
}

/** Of other toolchains: lists say what they are for, and a switch's name often ends in its flag. */
function definitionByLooks({ at: { attributes } }: Given): Definition | undefined {
  const { valueType = '', name = '' } = attributes;
  if (Object.hasOwn(BY_VALUE_TYPE, valueType)) return BY_VALUE_TYPE[valueType];
  if (valueType === 'string' && /^(other( \w+)? flags|linker flags|additional options)$/i.test(name)) return FLAGS;
  const flag = /\((-[\w=+ -]+)\)$/.exec(name)?.[1];
  return valueType === 'boolean' && flag !== undefined ? onOff(flag) : undefined;
}

function wordsOf(
  { kind, option = '', choices, usual }: Definition,
  given: Given,
  type: BuildType,
  scene: Scene,
): Word[] {
  const { at } = given;
  const { variables } = scene;
  const value = given.value ?? (typeof usual === 'object' ? usual[type] : usual) ?? '';
  const withOption = (text: string) => (option.endsWith(' ') ? [option.trim(), text] : [option + text]);
  const entries = () => (given.entries ?? []).flatMap((entry) => variables.alternatives(entry));
  const texts = (): readonly string[] => {
    switch (kind) {
      case 'switch':
      case 'choice': {
        if (!choices || value === '') return [];
        const chosen = choiceOf(choices, kind === 'switch' ? value.toLowerCase() : value);
        if (chosen === undefined) warnOfUnknown(given, scene);
        return chosen ? chosen.split(' ') : [];
      }
      case 'flags':
        return shellWords(value, at, scene);
      case 'text':
        return value.trim() === '' ? [] : withOption(variables.expand(value.trim(), at));
      case 'paths':
        return entries()
          .map((entry) =>
            variables
              .expand(entry, at)
              .trim()
              .replace(/^(["'])(.*)\1$/s, '$2'),
          )
          .flatMap((path) => (path === '' ? [] : withOption(path)));
      case 'macros':
        return entries().flatMap((entry) => {
          const [first, ...rest] = shellWords(entry, at, scene);
          if (first === undefined) return [];
          // People put further options after a macro, and blanks into its value.
          return rest[0]?.startsWith('-') ? [option + first, ...rest] : [option + [first, ...rest].join(' ')];
        });
      case 'names':
      case 'flag-list':
        return entries().flatMap((entry) => {
          const [first, ...rest] = shellWords(entry, at, scene);
          return first === undefined ? [] : [...withOption(first), ...rest];
        });
    }
  };
  return texts().map((text) => ({ text, at: at.position }));
}

function choiceOf(choices: Readonly<Record<string, string>>, value: string): string | undefined {
  const id = `.${value.replace(/\.(x86|x86_64|ipf)$/, '')}`;
  const [name] = Object.keys(choices)
    .filter((each) => id.endsWith(`.${each}`))
    .sort((a, b) => b.length - a.length);
  return name === undefined ? undefined : choices[name];
}

export function warnOfUnknown({ at, value, entries }: Given, { report }: Pick<Scene, 'report'>): void {
  const { name, superClass, id } = at.attributes;
  const title = name === undefined ? '' : `'${name}' `;
  report.warn(
    'ide-unknown-option',
    `the option ${title}(${superClass ?? id}) is not understood, and its value '${entries?.join(' ') ?? value}' is not used`,
    at.position,
    'If the build needs it, give its flag under `flags` in a fornax.config.yaml.',
  );
}
