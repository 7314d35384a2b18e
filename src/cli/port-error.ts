import { errorCode } from './file-error.ts';

/** Ends the sentence "port N …" for a failure to listen that the user can mend. Any other is thrown again. */
export function whyPortIsRefused(error: unknown): string {
  const code = errorCode(error);
  if (code === 'EADDRINUSE') return 'is in use';
  if (code === 'EACCES') return 'is not open to this user';
  throw error;
}
