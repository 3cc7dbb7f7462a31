import type { Row } from '../row.ts';

export const CODEGEN: readonly Row[] = [];
