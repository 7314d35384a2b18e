/** Where the build puts the face models and their WebAssembly, relative to the app. */
export const FACE_FOLDER = 'assets/face/';
