import type { Row } from '../row.ts';

export const DEBUGGING: readonly Row[] = [];
