import type { Row } from '../row.ts';

export const DATA: readonly Row[] = [];
