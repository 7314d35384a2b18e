import { execFileSync } from 'node:child_process';

/** The first word of each entry under a heading of the help, and the long flag after a short one. */
function listed(help: string, heading: string) {
  const section = help.split(`\n${heading}:\n`)[1].split('\n\n')[0];
  return [...section.matchAll(/^ {2}(\S+?)(?:, (--\S+))?(?: |$)/gm)].flatMap(([, first, long]) =>
    long ? [first, long] : first.split('|'),
  );
}

/** The flags of each command and alias of a built command line, from its help. */
export function commandsOf(cli: string): Record<string, string[]> {
  const help = (...words: string[]) =>
    execFileSync(process.execPath, [cli, ...words, '--help'], { encoding: 'utf8' });
  const top = help();
  const commands = listed(top, 'Commands').filter((name) => name !== 'help');
  return Object.fromEntries([
    ['osd', listed(top, 'Options')],
    ...commands.map((name) => [name, listed(help(name), 'Options')]),
  ]);
}
