import { expect, it } from 'vitest';
import released from '../fixtures/released-flags.json';
import { osd } from '../support/cli.ts';

/** The first word of each entry under a heading of the help, and the long flag after a short one. */
function listed(help: string, heading: string) {
  const section = help.split(`\n${heading}:\n`)[1].split('\n\n')[0];
  return [...section.matchAll(/^ {2}(\S+?)(?:, (--\S+))?(?: |$)/gm)].flatMap(([, first, long]) =>
    long ? [first, long] : first.split('|'),
  );
}

it.each(Object.entries(released))('keeps the released flags of %s', (command, flags) => {
  const { stdout } = osd(command === 'osd' ? '--help' : `${command} --help`);
  expect(listed(stdout, 'Options')).toEqual(expect.arrayContaining(flags));
});
