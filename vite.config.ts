import { defineConfig, type Plugin } from 'vite';
import { faceFiles } from './scripts/face-plugin.ts';
import { offlineWorker } from './scripts/offline-plugin.ts';

/** Ships the KEMAR table as one data file that every worker fetches, not as a megabyte of script in each. */
function headDataAsAsset(): Plugin {
  const id = '\0kemar-table';
  return {
    name: 'head-data-as-asset',
    enforce: 'pre',
    resolveId: (source) => (source.endsWith('hrtf-data/kemar.json') ? id : null),
    load: (loading) =>
      loading === id
        ? `import url from '/hrtf-data/kemar.json?url'; export default await (await fetch(url)).json();`
        : null,
  };
}

export default defineConfig({
  base: './',
  plugins: [headDataAsAsset(), faceFiles(), offlineWorker()],
  worker: { format: 'es', plugins: () => [headDataAsAsset()] },
  build: { outDir: 'dist/app', target: 'es2022', chunkSizeWarningLimit: 6000, reportCompressedSize: false },
});
