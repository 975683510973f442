export default {
  base: '/console/',
  logLevel: 'warn',
  // The gateway puts a fresh nonce in this word's place for each page that it serves.
  html: { cspNonce: 'STYLE_NONCE' },
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    // The content security policy admits no fonts from data: URLs.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'assets/licenses.txt' },
    // "use client" marks modules for server rendering, which the console does not do.
    rolldownOptions: {
      onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
    },
  },
};
