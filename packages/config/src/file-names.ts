export const CONFIG_FILE_NAMES: readonly string[] = ['yaml', 'yml', 'json', 'toml', 'ts', 'js', 'mjs', 'cjs'].map(
  (extension) => `fornax.config.${extension}`,
);

export const FPM_MANIFEST = 'fpm.toml';

export const CDT_PROJECT = '.cproject';

export const VISUAL_STUDIO_FILE = /.\.(sln|vfproj)$/i;

/** In the build folder. It holds the checkouts of git dependencies. */
export const DEPENDENCIES_FOLDER = '_dependencies';

/** Everything that a build writes is below this folder of the project. */
export const BUILD_FOLDER = 'build';

/** Folders of this name hold only what Fornax made, so `clean` may remove them whole. */
export const PRIVATE_FOLDER = '_fornax';
