// Turns a `vectorised` loop of the core into AssemblyScript that does two frequencies at a time.
// Every number becomes a pair of doubles, and each operation stays as written, so both forms round alike.
// docs/architecture.md lists what a loop may hold; anything else is refused with its place.
import ts from 'typescript';
import type { ArrayUse } from '../src/numeric/vectorised.ts';

export interface Routine {
  name: string;
  source: string;
  /** For each array among the arguments, a spectrum being two. */
  uses: ArrayUse[];
}

const OPERATIONS: Record<string, string | undefined> = {
  '+': 'f64x2.add',
  '-': 'f64x2.sub',
  '*': 'f64x2.mul',
  '/': 'f64x2.div',
  '<': 'f64x2.lt',
  '>': 'f64x2.gt',
  '&&': 'v128.and',
  'Math.abs': 'f64x2.abs',
  'Math.floor': 'f64x2.floor',
  'Math.sqrt': 'f64x2.sqrt',
};

function refuse(node: ts.Node): never {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  throw new Error(`${file.fileName}:${line + 1}: a vectorised loop cannot hold \`${node.getText()}\`.`);
}

/** With a mark that keeps it apart from AssemblyScript's own words. */
const nameOf = (node: ts.Node): string => `$${node.getText().replace('.', '_')}`;

class Translator {
  /** By name. */
  readonly uses = new Map<string, ArrayUse>();
  private readonly singles = new Set<string>();
  /** Of inner loops. */
  private readonly counters = new Set<string>();
  readonly numbers: string[] = [];
  /** The last frequency of an odd count fills both lanes, and only one is stored. */
  alone = false;

  constructor(parameters: readonly ts.ParameterDeclaration[]) {
    for (const parameter of parameters) {
      const [name, type] = [nameOf(parameter.name), parameter.type?.getText()];
      if (type === 'number') this.numbers.push(name);
      else if (type === 'Spectrum') for (const part of ['re', 'im']) this.uses.set(`${name}_${part}`, 'read');
      else if (type === 'Float64Array') this.uses.set(name, 'read');
      else if (type === 'Table' || type === 'SingleTable') this.uses.set(name, 'table');
      else refuse(parameter);
      if (type === 'SingleTable') this.singles.add(name);
    }
  }

  statement(node: ts.Statement): string {
    if (ts.isBlock(node)) return `{\n${node.statements.map((each) => this.statement(each)).join('\n')}\n}`;
    if (ts.isVariableStatement(node)) return this.declarations(node.declarationList);
    if (ts.isExpressionStatement(node)) return `${this.assignment(node.expression)};`;
    if (ts.isIfStatement(node) && !node.elseStatement) return this.branch(node);
    // Both lanes share an inner loop's counter.
    const [, counter, limit] =
      /^for \(let (\w+) = 0; \1 < (\w+); \1\+\+\)/.exec(node.getText()) ?? refuse(node);
    if (!ts.isForStatement(node)) refuse(node);
    this.counters.add(counter);
    const [name, count] = [`$${counter}`, `$${counter}_count`];
    const step = `${count}++, ${name} = f64x2.add(${name}, f64x2.splat(1))`;
    const head = `let ${count} = 0, ${name} = f64x2.splat(0); f64(${count}) < $${limit}_; ${step}`;
    return `for (${head}) ${this.statement(node.statement)}`;
  }

  /** A lane that could `break` goes on until the other can too. Any other statement holds only for its own lanes. */
  private branch({ expression, thenStatement }: ts.IfStatement): string {
    const mask = this.value(expression);
    if (ts.isBreakStatement(thenStatement)) return `if (i64x2.all_true(${mask})) break;`;
    const statements = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
    const body = statements.map(
      (node) => `${this.assignment(ts.isExpressionStatement(node) ? node.expression : refuse(node), true)};`,
    );
    return `{ const mask = ${mask}; if (v128.any_true(mask)) { ${body.join(' ')} } }`;
  }

  /** `x | 0` or `x & n` declares a place in a table, which is one integer for each lane. */
  private declarations({ declarations: [declaration, ...more] }: ts.VariableDeclarationList): string {
    const { name, initializer } = declaration;
    if (more.length > 0 || !initializer || !ts.isIdentifier(name)) refuse(declaration.parent);
    if (!(ts.isBinaryExpression(initializer) && /^[|&]$/.test(initializer.operatorToken.getText())))
      return `let ${nameOf(name)} = ${this.value(initializer)};`;
    const bits = `${initializer.operatorToken.getText()} ${constantOf(initializer.right) ?? refuse(initializer)}`;
    const lanes = [0, 1].map(
      (lane) => `${nameOf(name)}_${lane} = i32x4.extract_lane(${nameOf(name)}_, ${lane}) ${bits}`,
    );
    return `let ${nameOf(name)}_ = i32x4.trunc_sat_f64x2_s_zero(${this.value(initializer.left)}), ${lanes.join()};`;
  }

  private assignment(node: ts.Expression, masked = false): string {
    if (!ts.isBinaryExpression(node) || !/^[-+*/]?=$/.test(node.operatorToken.getText())) refuse(node);
    const { left, right } = node;
    const operation = OPERATIONS[node.operatorToken.getText().slice(0, -1)];
    const changed = operation ? `${operation}(${this.value(left)}, ${this.value(right)})` : this.value(right);
    const value = masked ? `v128.bitselect(${changed}, ${this.value(left)}, mask)` : changed;
    if (ts.isIdentifier(left)) return `${nameOf(left)} = ${value}`;
    if (!ts.isElementAccessExpression(left) || !this.isPerFrequency(left)) refuse(left);
    this.uses.set(nameOf(left.expression), 'written');
    const address = `${nameOf(left.expression)} + i`;
    return this.alone ? `v128.store64_lane(${address}, ${value}, 0)` : `v128.store(${address}, ${value})`;
  }

  private isPerFrequency({ expression, argumentExpression }: ts.ElementAccessExpression): boolean {
    const use = this.uses.get(nameOf(expression));
    return argumentExpression.getText() === 'i' && (use === 'read' || use === 'written');
  }

  private element(node: ts.ElementAccessExpression): string {
    const array = nameOf(node.expression);
    if (this.isPerFrequency(node)) return `v128.${this.alone ? 'load64_splat' : 'load'}(${array} + i)`;
    const [, place, offset = '0'] =
      /^(\w+)(?: \+ (\d+))?$/.exec(node.argumentExpression.getText()) ?? refuse(node);
    if (this.uses.get(array) !== 'table') refuse(node);
    const size = this.singles.has(array) ? 4 : 8;
    const at = (lane: string): string => `${array} + ${size} * $${place}_${lane}`;
    const [load, bytes] = [`v128.load${8 * size}`, size * Number(offset)];
    const pair = this.counters.has(place)
      ? `${load}_splat(${at('count')}, ${bytes})`
      : `${load}_lane(${at('1')}, ${load}_zero(${at('0')}, ${bytes}), 1, ${bytes})`;
    return size === 4 ? `f64x2.promote_low_f32x4(${pair})` : pair;
  }

  private value(node: ts.Expression): string {
    const constant = constantOf(node);
    if (constant !== undefined) return `f64x2.splat(${constant.toExponential()})`;
    if (ts.isParenthesizedExpression(node)) return this.value(node.expression);
    if (ts.isIdentifier(node) && node.text !== 'i') return nameOf(node);
    if (ts.isElementAccessExpression(node)) return this.element(node);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken)
      return `f64x2.neg(${this.value(node.operand)})`;
    const call = (operation: string | undefined, operands: readonly ts.Expression[]): string =>
      `${operation ?? refuse(node)}(${operands.map((operand) => this.value(operand)).join(', ')})`;
    if (ts.isConditionalExpression(node))
      return call('v128.bitselect', [node.whenTrue, node.whenFalse, node.condition]);
    if (ts.isCallExpression(node)) return call(OPERATIONS[node.expression.getText()], node.arguments);
    if (!ts.isBinaryExpression(node)) refuse(node);
    return call(OPERATIONS[node.operatorToken.getText()], [node.left, node.right]);
  }
}

/** The value of an expression of literals, π and the upper-case constants of the same file. */
function constantOf(node: ts.Expression): number | undefined {
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.getText() === 'Math.PI') return Math.PI;
  if (ts.isParenthesizedExpression(node)) return constantOf(node.expression);
  if (ts.isIdentifier(node) && /^[A-Z_]+$/.test(node.text)) {
    const declared = node
      .getSourceFile()
      .statements.filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => [...declarationList.declarations])
      .find(({ name }) => name.getText() === node.text);
    return constantOf(declared?.initializer ?? refuse(node)) ?? refuse(node);
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const [a, b] = [constantOf(node.left), constantOf(node.right)];
  if (a === undefined || b === undefined) return undefined;
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[node.operatorToken.getText()];
}

function routineOf(call: ts.CallExpression): Routine {
  const [label, loop] = call.arguments;
  if (!ts.isStringLiteral(label) || !ts.isArrowFunction(loop) || !ts.isBlock(loop.body)) refuse(call);
  const [outer, ...more] = loop.body.statements;
  const first = loop.parameters[0].name.getText();
  const everyFrequency = new RegExp(`^for \\(let i = 0; i < ${first}(\\.re)?\\.length; i\\+\\+\\)`);
  if (more.length > 0 || !ts.isForStatement(outer) || !everyFrequency.test(outer.getText()))
    refuse(loop.body);

  const translator = new Translator(loop.parameters);
  const pairs = translator.statement(outer.statement);
  translator.alone = true;
  const last = translator.statement(outer.statement);
  const { uses, numbers } = translator;
  const parameters = [
    ...[...uses.keys()].map((name) => `${name}: usize`),
    ...numbers.map((name) => `${name}_: f64`),
  ];
  const source = `export function ${label.text}(bytes: usize, ${parameters.join(', ')}): void {
${numbers.map((name) => `const ${name} = f64x2.splat(${name}_);`).join('\n')}
let i: usize = 0;
for (; i + 8 < bytes; i += 16) ${pairs}
if (i < bytes) ${last}
}`;
  return { name: label.text, source, uses: [...uses.values()] };
}

/** A routine for each `vectorised('name', loop)` in a file. */
export function vectorise(path: string, text: string): Routine[] {
  const routines: Routine[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && node.expression.getText() === 'vectorised')
      routines.push(routineOf(node));
    else node.forEachChild(visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return routines;
}
