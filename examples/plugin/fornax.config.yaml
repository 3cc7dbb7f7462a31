plugins: [./constants-plugin.mjs]
