import type { Row } from '../row.ts';

export const INLINING: readonly Row[] = [];
