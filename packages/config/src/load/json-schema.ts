import * as z from 'zod';
import { configSchema } from '../schema.ts';

/** The schema that editors use to complete and check a config file. */
export function configJsonSchema(): Record<string, unknown> {
  return { ...z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' }), title: 'Fornax configuration' };
}
