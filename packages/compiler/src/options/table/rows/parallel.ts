import type { Row } from '../row.ts';

export const PARALLEL: readonly Row[] = [];
