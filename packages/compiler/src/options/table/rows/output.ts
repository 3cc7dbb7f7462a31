import type { Row } from '../row.ts';

export const OUTPUT: readonly Row[] = [];
