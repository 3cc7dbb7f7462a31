export { FornaxError, userError } from '@fornax/config';
export type { Config, Diagnostic, Note, Position, Project, Settings, Severity } from '@fornax/config';
export { STAGE } from '@fornax/engine';
export type {
  Action,
  BuildContext,
  Builder,
  BuildEvent,
  BuildRequest,
  BuildResult,
  Command,
  CommandContext,
  Fact,
  Job,
  JobResult,
  Output,
  Plugin,
  PluginCommand,
  Product,
  Reason,
  ResultStore,
  StoredResult,
  Summary,
} from '@fornax/engine';
export { build, clean, defineConfig, definePlugin } from './api.ts';
export type { UserConfig } from './api.ts';
export type { BuildOptions } from './options.ts';
