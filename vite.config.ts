import { defineConfig, type Plugin } from 'vite';
import { faceFiles } from './scripts/face-plugin.ts';
import { offlineWorker } from './scripts/offline-plugin.ts';

/** Ships each table of heads as one data file that every worker fetches, not as megabytes of script in each. */
function headDataAsAsset(): Plugin {
  const prefix = '\0head-table-';
  return {
    name: 'head-data-as-asset',
    enforce: 'pre',
    resolveId(source) {
      const name = /hrtf-data\/(\w+)\.json$/.exec(source)?.[1];
      return name ? prefix + name : null;
    },
    load: (id) =>
      id.startsWith(prefix)
        ? `import url from '/hrtf-data/${id.slice(prefix.length)}.json?url'; export default await (await fetch(url)).json();`
        : null,
  };
}

export default defineConfig({
  base: './',
  plugins: [headDataAsAsset(), faceFiles(), offlineWorker()],
  worker: { format: 'es', plugins: () => [headDataAsAsset()] },
  build: { outDir: 'dist/app', target: 'es2022', chunkSizeWarningLimit: 6000, reportCompressedSize: false },
});
