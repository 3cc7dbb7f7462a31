export * from './levels.ts';
export * from './start-up.ts';
