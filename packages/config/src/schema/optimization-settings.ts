export const optimizationSettings = {};
