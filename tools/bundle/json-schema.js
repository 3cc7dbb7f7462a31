import { importSource } from './import-source.js';

/** @param {Record<string, string>} [constants] */
export async function jsonSchemaText(constants) {
  const generator = await importSource('packages/config/src/load/json-schema.ts', constants);
  const { configJsonSchema } = /** @type {{ configJsonSchema: () => unknown }} */ (generator);
  return `${JSON.stringify(configJsonSchema(), null, 2)}\n`;
}
