import type { Design } from '../design/schema.ts';

/** The neutral equaliser is common to both inputs, so it changes no loss and no separation. It is slow, and waits for the panel's table. */
export const unequalised = (design: Design): Design =>
  design.inverse.response === 'neutral'
    ? { ...design, inverse: { ...design.inverse, response: 'natural', target: undefined } }
    : design;
