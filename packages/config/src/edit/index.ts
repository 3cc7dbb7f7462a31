export { type ConfigEdit, type EditOptions, prepareConfigEdit, type PreparedEdit } from './edit-config.ts';
export { changeText } from './encoding.ts';
export { withoutJsonItem } from './json.ts';
export { type Value, valueAt, withValue } from './values.ts';
export { valueOfYaml, yamlText } from './yaml-text.ts';
