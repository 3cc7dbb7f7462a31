import type { Row } from '../row.ts';

export const WINDOWS: readonly Row[] = [];
