import type { Row } from '../row.ts';

export const OPTIMIZATION: readonly Row[] = [];
