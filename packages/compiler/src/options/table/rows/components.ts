import type { Row } from '../row.ts';

export const COMPONENTS: readonly Row[] = [];
