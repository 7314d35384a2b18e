import { expect, it } from 'vitest';
import { commandsOf } from '../contracts/release/commands.ts';
import recorded from '../contracts/release/recorded.json';
import { CLI } from '../support/cli.ts';

it('keeps every command and flag of the last release', () => {
  const now = commandsOf(CLI);
  for (const [command, flags] of Object.entries(recorded.commands))
    expect(now[command], command).toEqual(expect.arrayContaining(flags));
});
