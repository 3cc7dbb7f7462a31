export const CONFIG_FILE_NAMES: readonly string[] = ['yaml', 'yml', 'json', 'toml', 'ts', 'js', 'mjs', 'cjs'].map(
  (extension) => `fornax.config.${extension}`,
);

/** Everything that a build writes is below this folder of the project. */
export const BUILD_FOLDER = 'build';

/** Folders of this name hold only what Fornax made, so `clean` may remove them whole. */
export const PRIVATE_FOLDER = '_fornax';
