import type { Row } from '../row.ts';

export const COMPATIBILITY: readonly Row[] = [];
