import type { Row } from '../row.ts';

export const FLOATING_POINT: readonly Row[] = [];
