import { jsonSchemaText } from '../bundle/json-schema.js';
import { markdownTable } from './markdown.js';

/**
 * @typedef {object} Schema
 * @property {string | string[]} [type]
 * @property {string} [description]
 * @property {unknown[]} [enum]
 * @property {unknown} [const]
 * @property {Schema[]} [anyOf]
 * @property {Schema} [items]
 * @property {Record<string, Schema>} [properties]
 * @property {Schema | boolean} [additionalProperties]
 */

/** @type {Record<string, string>} */
const TYPE_NAMES = { string: 'text', boolean: '`true` or `false`', null: 'nothing' };

export async function configReference() {
  /** @type {unknown} */
  const parsed = JSON.parse(await jsonSchemaText());
  const project = /** @type {Schema} */ (parsed);
  const top = project.properties ?? {};
  const rule = top.files?.items?.properties ?? {};
  const settings = Object.entries(top).filter(([key, { description }]) => rule[key]?.description === description);
  const isSetting = (/** @type {[string, Schema]} */ [key, { description }]) =>
    settings.some(([other, schema]) => other === key && schema.description === description);

  /** @param {string} path @param {Schema} schema @returns {string[]} */
  const sections = (path, { properties = {} }) => {
    const all = Object.entries(properties);
    const hasSettings = all.filter(isSetting).length === settings.length;
    const own = all.filter((entry) => !hasSettings || !isSetting(entry));
    const below = own
      .filter(([key]) => path === '' || key !== 'files')
      .flatMap(([key, each]) => objectsIn(path === '' ? key : `${path}.${key}`, each));
    return [
      `## ${path === '' ? 'The project' : `\`${path}\``}`,
      table(own),
      ...(hasSettings ? ['All [settings](#settings) are valid here too.'] : []),
      ...below.flatMap(([name, each]) => sections(name, each)),
    ];
  };
  return [
    '# Config reference',
    '`npm run docs` generates this page from the schema. [Config](config.md) explains the formats and the layering.',
    '## Settings',
    table(settings),
    ...sections('', project),
  ].join('\n\n');
}

/** The objects with keys of their own that a value may be or hold. @param {string} path @param {Schema} schema @returns {[string, Schema][]} */
function objectsIn(path, schema) {
  const { anyOf, items, properties, additionalProperties: others } = schema;
  if (anyOf) return anyOf.flatMap((each) => objectsIn(path, each));
  if (items) return objectsIn(`${path}[]`, items);
  if (properties) return others === false ? [[path, schema]] : [];
  return typeof others === 'object' ? objectsIn(`${path}.NAME`, others) : [];
}

/** @param {[string, Schema][]} entries */
function table(entries) {
  const rows = entries.map(([key, schema]) => [`\`${key}\``, typeOf(schema), schema.description ?? '']);
  return markdownTable(['Key', 'Value', 'Meaning'], rows);
}

/** @param {Schema} schema @returns {string} */
function typeOf(schema) {
  const { anyOf, items, properties, additionalProperties: others, type = 'anything' } = schema;
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  if (values) return values.map((value) => `\`${String(value)}\``).join(', ');
  if (anyOf) return anyOf.map(typeOf).join(', or ');
  if (items) return `list of ${typeOf(items)}`;
  if (properties) return 'object';
  if (typeof others === 'object') return `map to ${typeOf(others)}`;
  return [type]
    .flat()
    .map((name) => TYPE_NAMES[name] ?? name)
    .join(', or ');
}
