export { BUILT_IN_CONFIGURATIONS, resolveAlias } from './configurations.ts';
export type { Profiling, Variant } from './configurations.ts';
export { FornaxError, userError } from './diagnostic.ts';
export type { Diagnostic, DiagnosticDetails, Note, Position, Severity } from './diagnostic.ts';
export {
  BUILD_FOLDER,
  CDT_PROJECT,
  CONFIG_FILE_NAMES,
  DEPENDENCIES_FOLDER,
  FPM_MANIFEST,
  PRIVATE_FOLDER,
  VISUAL_STUDIO_FILE,
} from './file-names.ts';
export { addTo } from './groups.ts';
export { isMap, mergeConfigs } from './merge.ts';
export { globBase, pathMatcher, patternList } from './patterns.ts';
export { plural } from './plural.ts';
export { listsSources, Project } from './project.ts';
export type { Patterns } from './patterns.ts';
export type { Locate, Origin, Overrides } from './project.ts';
export type {
  Check,
  Config,
  ConfigurationConfig,
  DependencyConfig,
  FileRule,
  LibraryConfig,
  PgoConfig,
  SettingsLayer,
  TargetConfig,
  TaskConfig,
  TestConfig,
  WorkloadConfig,
} from './schema.ts';
export { rebaseLayer } from './rebase.ts';
export { FLAG_LISTS, LANGUAGE_KEYS, SETTING_KEYS, WORD_LISTS } from './setting-keys.ts';
export { applyLayer, DEFAULT_SETTINGS } from './settings.ts';
export type { Settings } from './settings.ts';
export { nearestName } from './suggest.ts';
export { decodeText } from './text.ts';
export { pathsAsOnWindows } from './windows-paths.ts';
export { doubleQuoted, quoteWord, responseFileText, splitWords } from './words.ts';
