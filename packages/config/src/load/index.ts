export type { ConfigSource, ReadFile } from './config-source.ts';
export { configJsonSchema } from './json-schema.ts';
export { importUserModule } from './modules/import-user-module.ts';
export { readConfig } from './read-config.ts';
export { readTomlFile, type TomlFile } from './toml-file.ts';
export { validateConfig, type StandardSchemaLike } from './validate-config.ts';
