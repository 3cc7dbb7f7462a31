export { type ConfigEdit, type EditOptions, prepareConfigEdit, type PreparedEdit } from './edit-config.ts';
export type { Value } from './values.ts';
