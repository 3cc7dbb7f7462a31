/** A digest of all of Fornax's source files and its lock file, filled in by the bundler. */
declare const FORNAX_BUILD_ID: string;

/** The version in package.json, filled in by the bundler. */
declare const FORNAX_VERSION: string;

declare module '*?raw' {
  const text: string;
  export default text;
}
