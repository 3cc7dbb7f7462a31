/** What the readers of IDEs' project files share. */
export { configurationName, fromIdeConfigurations } from './configurations.ts';
export type { IdeConfiguration, IdeProject } from './configurations.ts';
export { fileRuleFor } from './file-rules.ts';
