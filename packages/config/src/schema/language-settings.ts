export const languageSettings = {};
