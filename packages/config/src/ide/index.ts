/** What the readers of IDEs' project files share. */
export { configurationName, freeName, fromIdeConfigurations } from './configurations.ts';
export type { IdeConfiguration, IdeProject } from './configurations.ts';
export { fileRuleFor } from './file-rules.ts';
export type { OptionsByLanguage, ToolLanguage, Word } from './options.ts';
export { Report } from './report.ts';
export { type IdeTarget, joinTargets, type NarrowScope, scopedSettings, withoutCycles } from './targets.ts';
