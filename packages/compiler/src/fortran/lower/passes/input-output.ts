import type { Pass } from '../lowering.ts';

export const lowerInputOutput: Pass = () => undefined;
