import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { transformWithOxc, type Plugin } from 'vite';

const SOURCE = 'workers/offline.ts';
/** Large and seldom needed: the SOFA reader, the unit library and the face finder are kept from their first use instead. */
const ON_DEMAND = /hdf5|mathjs|assets\/face[/-]/;

/** Writes offline.js, the service worker, with the list of the build's files. */
export function offlineWorker(): Plugin {
  return {
    name: 'offline-worker',
    enforce: 'post',
    async generateBundle(_, bundle) {
      const assets = Object.values(bundle).filter(({ fileName }) => fileName.startsWith('assets/'));
      const files = assets
        .filter((file) => !ON_DEMAND.test(file.fileName + (file.type === 'chunk' ? file.facadeModuleId : '')))
        .map(({ fileName }) => fileName)
        .sort();
      const sofaReader = assets.map(({ fileName }) => fileName).filter((name) => name.includes('hdf5'));
      const id = createHash('sha256').update(files.join()).digest('hex').slice(0, 12);
      const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
      const source = `const BUILD = ${JSON.stringify({ id, files, sofaReader })};\n${code.replace(/^export \{\};?$/m, '')}`;
      this.emitFile({ type: 'asset', fileName: 'offline.js', source });
    },
  };
}
