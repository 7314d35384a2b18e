/** Long enough for the browser to have started reading a large file. */
const KEEP_URL_MS = 60_000;

/** Hands `data` to the browser as a file to save. */
export function download(name: string, data: string | Uint8Array | Blob): void {
  const url = URL.createObjectURL(new Blob([data as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_MS);
}
