// Finds the `vectorised` loops of a file, and makes each an AssemblyScript routine that does two frequencies at a time.
// docs/architecture.md lists what a loop may hold; anything else is refused with its place.
import ts from 'typescript';
import type { ArrayUse } from '../src/numeric/simd/arguments.ts';
import { refuse, Translator, type ParameterType } from './vectorise-body.ts';

export interface Routine {
  name: string;
  /** The file that holds the loop. */
  path: string;
  source: string;
  parameters: ParameterType[];
  /** For each array among the arguments, a spectrum being two. */
  uses: ArrayUse[];
}

/** Only there is it sure that a name from outside the loop means what the top of the file says. */
const isTopLevel = ({ parent }: ts.CallExpression): boolean =>
  ts.isVariableDeclaration(parent) && ts.isSourceFile(parent.parent.parent.parent);

function routineOf(call: ts.CallExpression): Routine {
  if (call.arguments.length !== 2 || !isTopLevel(call))
    refuse(call, "write `const name = vectorised('name', loop)` at the top level of the file");
  const [label, loop] = call.arguments;
  if (!ts.isStringLiteral(label) || !/^[a-z]\w*$/.test(label.text))
    refuse(label, 'its name is one quoted word');
  if (!ts.isArrowFunction(loop) || loop.modifiers || !ts.isBlock(loop.body) || loop.parameters.length === 0)
    refuse(loop, 'it is a plain arrow function of arrays and numbers');

  const translator = new Translator(loop.parameters);
  const { parameters, uses } = translator;
  if (parameters[0] !== 'Spectrum' && parameters[0] !== 'Float64Array')
    refuse(loop.parameters[0], 'the first argument has a value for each frequency');
  const head = `for (let i = 0; i < ${[...uses.keys()][0]}.length; i++)`;
  const [outer, ...more] = loop.body.statements;
  if (!outer || more.length > 0 || !ts.isForStatement(outer) || !outer.getText().startsWith(head))
    refuse(loop.body, `its one statement is \`${head}\``);

  const pairs = translator.statement(outer.statement);
  translator.alone = true;
  const last = translator.statement(outer.statement);
  // The arguments are listed in memory, eight bytes apart.
  const loads = translator.listed.map((name, a) => {
    const own = `$${name.replace('.', '_')}`;
    if (translator.isRowLength(name)) return `const ${own}_count = usize(load<f64>(${8 * a}));`;
    return uses.has(name)
      ? `const ${own} = load<usize>(${8 * a});`
      : `const ${own}_ = load<f64>(${8 * a}), ${own} = f64x2.splat(${own}_);`;
  });
  const source = `export function ${label.text}(bytes: usize): void {
${loads.join('\n')}
let i: usize = 0;
for (; i + 8 < bytes; i += 16) ${pairs}
if (i < bytes) ${last}
}`;
  const path = call.getSourceFile().fileName;
  return { name: label.text, path, source, parameters, uses: [...uses.values()] };
}

/** A routine for each `vectorised('name', loop)` in a file. */
export function vectorise(path: string, text: string): Routine[] {
  const words: ts.Identifier[] = [];
  const visit = (node: ts.Node): void =>
    void (ts.isIdentifier(node) ? words.push(node) : node.forEachChild(visit));
  if (text.includes('vectorised')) visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));

  const routines = words.flatMap((word) => {
    const { parent } = word;
    if (word.text !== 'vectorised' || ts.isFunctionDeclaration(parent)) return [];
    if (ts.isImportSpecifier(parent) && !parent.propertyName) return [];
    if (ts.isCallExpression(parent) && parent.expression === word) return [routineOf(parent)];
    return refuse(parent, 'a loop is found only by a direct call of `vectorised`');
  });
  const otherMath = words.find(
    ({ text, parent }) => text === 'Math' && !ts.isPropertyAccessExpression(parent),
  );
  if (routines.length > 0 && otherMath) refuse(otherMath.parent, '`Math` must be the built-in one');
  return routines;
}
