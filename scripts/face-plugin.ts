import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Plugin } from 'vite';
import { FACE_FOLDER } from '../src/app/tracking/face-files.ts';

const MODELS = 'node_modules/@vladmandic/human/models';
const WASM = 'node_modules/@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm';

const FILES = [
  ...['blazeface.json', 'blazeface.bin', 'facemesh.json', 'facemesh.bin'].map((name) => `${MODELS}/${name}`),
  ...['', '-simd', '-threaded-simd'].map((variant) => `${WASM}${variant}.wasm`),
  'src/app/tracking/face-licences.txt',
];

/** Ships what the webcam needs among the app's own files. They keep their names, by which the library asks for them. */
export function faceFiles(): Plugin {
  return {
    name: 'face-files',
    configureServer(server) {
      for (const path of FILES) {
        server.middlewares.use(`/${FACE_FOLDER}${basename(path)}`, (_, response) => {
          if (path.endsWith('.wasm')) response.setHeader('content-type', 'application/wasm');
          response.end(readFileSync(path));
        });
      }
    },
    generateBundle() {
      for (const path of FILES) {
        this.emitFile({ type: 'asset', fileName: FACE_FOLDER + basename(path), source: readFileSync(path) });
      }
    },
  };
}
