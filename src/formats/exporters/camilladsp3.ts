import { camillaTarget } from './camilladsp.ts';

export const target = camillaTarget(3);
