import type { Row } from '../row.ts';

export const ADVANCED: readonly Row[] = [];
