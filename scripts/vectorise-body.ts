// The body of a `vectorised` loop, as AssemblyScript. Every number becomes a pair of doubles, with a lane for each of
// two frequencies, and each operation stays as written. So both forms give the same bits, or the loop is refused.
import ts from 'typescript';
import type { ArrayUse } from '../src/numeric/simd/arguments.ts';

const PARAMETER_TYPES = [
  'number',
  'Float64Array',
  'Spectrum',
  'Rows',
  'RowLength',
  'Table',
  'SingleTable',
] as const;
export type ParameterType = (typeof PARAMETER_TYPES)[number];

/** What a name stands for. A `place` in a table is an integer for each lane; both lanes share a loop's `counter`. */
type Meaning = ParameterType | 'const' | 'let' | 'place' | 'counter';

const ARITHMETIC = new Map(Object.entries({ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' }));
const COMPARISONS = new Map(Object.entries({ '<': 'lt', '>': 'gt' }));
const FUNCTIONS = new Map(['abs', 'floor', 'sqrt'].map((name) => [`Math.${name}`, name]));
const CONSTANT_NAME = /^[A-Z_]+$/;

export function refuse(node: ts.Node, reason = 'it has no exact translation'): never {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const [start] = node.getText().split('\n');
  throw new Error(`${file.fileName}:${line + 1}: a vectorised loop cannot hold \`${start}\`: ${reason}.`);
}

/** With a mark that keeps it apart from AssemblyScript's own words. */
const nameOf = (node: ts.Node): string => `$${node.getText().replace('.', '_')}`;
const splat = (value: number): string => `f64x2.splat(${value.toExponential()})`;
const isConst = (list: ts.VariableDeclarationList): boolean => list.getFirstToken()?.getText() === 'const';
const statementsOf = (node: ts.Statement): ts.Statement[] =>
  ts.isBlock(node) ? [...node.statements] : [node];
const isExit = (node: ts.Statement): node is ts.IfStatement =>
  ts.isIfStatement(node) && !node.elseStatement && node.thenStatement.getText() === 'break;';

/** The value of an expression of literals, π and the upper-case constants of the same file. */
function constantOf(node: ts.Expression): number | undefined {
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.getText() === 'Math.PI') return Math.PI;
  if (ts.isParenthesizedExpression(node)) return constantOf(node.expression);
  if (ts.isIdentifier(node) && CONSTANT_NAME.test(node.text)) {
    const initializer = node
      .getSourceFile()
      .statements.filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => (isConst(declarationList) ? [...declarationList.declarations] : []))
      .find(({ name }) => name.getText() === node.text)?.initializer;
    return (initializer && constantOf(initializer)) ?? refuse(node, 'it is no `const` number of this file');
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const [a, b] = [constantOf(node.left), constantOf(node.right)];
  if (a === undefined || b === undefined) return undefined;
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[node.operatorToken.getText()];
}

export class Translator {
  readonly parameters: ParameterType[] = [];
  /** By the array as it is written, such as `gains` or `target.re`. */
  readonly uses = new Map<string, ArrayUse>();
  /** The arrays and numbers, in the order in which they are passed. */
  readonly listed: string[] = [];
  /** The last frequency of an odd count fills both lanes, and only one is stored. */
  alone = false;
  private names = new Map<string, Meaning>();
  /** Inside a loop that holds a `break`. */
  private breakable = false;

  constructor(parameters: readonly ts.ParameterDeclaration[]) {
    for (const parameter of parameters) {
      const name = parameter.name.getText();
      const type =
        PARAMETER_TYPES.find((type) => parameter.getText() === `${name}: ${type}`) ??
        refuse(parameter, `an argument is required, and is one of ${PARAMETER_TYPES.join(', ')}`);
      this.declare(parameter.name, type);
      this.parameters.push(type);
      const parts = type === 'Spectrum' ? [`${name}.re`, `${name}.im`] : [name];
      this.listed.push(...parts);
      if (type === 'number' || type === 'RowLength') continue;
      const use = type.endsWith('Table') ? 'table' : type === 'Rows' ? 'rows' : 'read';
      for (const part of parts) this.uses.set(part, use);
    }
  }

  isRowLength(name: string): boolean {
    return this.names.get(name) === 'RowLength';
  }

  statement(node: ts.Statement): string {
    if (ts.isBlock(node))
      return this.inScope(() => `{\n${node.statements.map((each) => this.statement(each)).join('\n')}\n}`);
    if (ts.isVariableStatement(node)) return this.declaration(node.declarationList);
    if (ts.isExpressionStatement(node)) return this.assignment(node.expression, false);
    if (ts.isIfStatement(node) && !node.elseStatement) return this.branch(node);
    return ts.isForStatement(node) ? this.inScope(() => this.innerLoop(node)) : refuse(node);
  }

  private inScope(translate: () => string): string {
    const { names, breakable } = this;
    this.names = new Map(names);
    const source = translate();
    Object.assign(this, { names, breakable });
    return source;
  }

  /** Underscores are kept for the names that the translation makes up. */
  private declare(node: ts.Node, meaning: Meaning): void {
    const name = node.getText();
    if (!/^[a-z][a-zA-Z\d]*$/.test(name)) refuse(node, 'a name is one word in camel case');
    if (name === 'i' || this.names.has(name)) refuse(node, 'it hides another of that name');
    this.names.set(name, meaning);
  }

  private innerLoop(node: ts.ForStatement): string {
    const [, counter, limit] = /^for \(let (\w+) = 0; \1 < (\w+); \1\+\+\)/.exec(node.getText()) ?? [];
    if (this.names.get(limit) !== 'number') refuse(node, 'an inner loop counts from 0 up to an argument');
    if (this.breakable) refuse(node, 'a loop with a `break` holds no other loop');
    this.declare((node.initializer as ts.VariableDeclarationList).declarations[0].name, 'counter');
    const [name, count] = [`$${counter}`, `$${counter}_count`];
    const step = `${count}++, ${name} = f64x2.add(${name}, ${splat(1)})`;
    const test = `f64(${count}) < $${limit}_`;
    const head = `for (let ${count} = 0, ${name} = ${splat(0)}; ${test}; ${step})`;
    const body = statementsOf(node.statement);
    const exit = body.find(isExit);
    if (!exit) return `${head} ${this.statement(node.statement)}`;

    this.breakable = true;
    const variables = [...this.names].flatMap(([name, meaning]) => (meaning === 'let' ? [`$${name}`] : []));
    const translate = (part: ts.Statement[]): string => part.map((each) => this.statement(each)).join('\n');
    const before = translate(body.slice(0, body.indexOf(exit)));
    const condition = this.condition(exit.expression, false);
    const after = translate(body.slice(body.indexOf(exit) + 1));
    // If one lane breaks first, a copy of the loop finishes the other. Then the first gets back the values that it had.
    return `${head} {
${before}
const stopped = ${condition};
if (v128.any_true(stopped)) {
  if (i64x2.all_true(stopped)) break;
  ${variables.map((name) => `const ${name}_kept = ${name};`).join(' ')}
  { ${after} }
  for (${step}; ${test}; ${step}) { ${before} if (i64x2.all_true(v128.or(stopped, ${condition}))) break; ${after} }
  ${variables.map((name) => `${name} = v128.bitselect(${name}_kept, ${name}, stopped);`).join(' ')}
  break;
}
${after} }`;
  }

  /** Its assignments hold only for the lanes that meet the condition. */
  private branch(node: ts.IfStatement): string {
    if (ts.isBreakStatement(node.thenStatement))
      refuse(node, 'only an inner loop can be left, and at one place');
    const mask = this.condition(node.expression, false);
    const body = statementsOf(node.thenStatement).map((each) =>
      this.assignment(ts.isExpressionStatement(each) ? each.expression : refuse(each), true),
    );
    return `{ const mask = ${mask}; if (v128.any_true(mask)) { ${body.join(' ')} } }`;
  }

  private declaration(list: ts.VariableDeclarationList): string {
    const [{ name, initializer }, ...more] = list.declarations;
    const keyword = list.getFirstToken()?.getText();
    if (more.length > 0 || !initializer || (keyword !== 'const' && keyword !== 'let'))
      refuse(list, 'a `const` or `let` gives one name a value');
    const isPlace = ts.isBinaryExpression(initializer) && /^[|&]$/.test(initializer.operatorToken.getText());
    const source = isPlace
      ? this.place(nameOf(name), initializer)
      : `let ${nameOf(name)} = ${this.value(initializer, false)};`;
    this.declare(name, isPlace ? 'place' : keyword);
    return source;
  }

  /**
   * `x | 0` or `x & n`. JavaScript takes x modulo 2³², and so do the low bits of a whole x + 1.5·2⁵².
   * That holds up to 2⁵¹; larger values and NaN go the long way.
   */
  private place(name: string, node: ts.BinaryExpression): string {
    const [operator, bits] = [node.operatorToken.getText(), constantOf(node.right)];
    if (bits === undefined || bits !== (bits | 0))
      refuse(node, 'a place is `x | 0` or `x & n`, with a constant n');
    const whole = `${name}_whole`;
    const excess = `f64x2.mul(f64x2.floor(f64x2.div(${whole}, ${splat(2 ** 32)})), ${splat(2 ** 32)})`;
    const rest = `f64x2.convert_low_i32x4_u(i32x4.trunc_sat_f64x2_u_zero(f64x2.sub(${whole}, ${excess})))`;
    return `let ${whole} = f64x2.trunc(${this.value(node.left, false)});
if (!i64x2.all_true(f64x2.lt(f64x2.abs(${whole}), ${splat(2 ** 51)}))) ${whole} = ${rest};
let ${name}_ = f64x2.add(${whole}, ${splat(1.5 * 2 ** 52)});
${[0, 1].map((lane) => `let ${name}_${lane} = i32x4.extract_lane(${name}_, ${2 * lane}) ${operator} ${bits};`).join(' ')}`;
  }

  /** `guarded`, here and below, means that the TypeScript may skip the node, while both lanes work it out. */
  private assignment(node: ts.Expression, guarded: boolean): string {
    if (!ts.isBinaryExpression(node) || !/^[-+*/]?=$/.test(node.operatorToken.getText())) refuse(node);
    const { left } = node;
    const [before, right] = [this.value(left, guarded), this.value(node.right, guarded)];
    const operation = ARITHMETIC.get(node.operatorToken.getText().slice(0, -1));
    const changed = operation ? `f64x2.${operation}(${before}, ${right})` : right;
    const value = guarded ? `v128.bitselect(${changed}, ${before}, mask)` : changed;
    if (this.names.get(left.getText()) === 'let') return `${before} = ${value};`;
    if (!ts.isElementAccessExpression(left) || !this.isPerFrequency(left))
      refuse(node, 'only its own `let` variables and arrays at `[i]` can be changed');
    if (this.breakable) refuse(node, 'a loop with a `break` writes to no array');
    this.uses.set(left.expression.getText(), 'written');
    const address = `${nameOf(left.expression)} + i`;
    return this.alone ? `v128.store64_lane(${address}, ${value}, 0);` : `v128.store(${address}, ${value});`;
  }

  private isPerFrequency({ expression, argumentExpression }: ts.ElementAccessExpression): boolean {
    const use = this.uses.get(expression.getText());
    return argumentExpression.getText() === 'i' && (use === 'read' || use === 'written');
  }

  private bytesToRow(index: ts.Expression, guarded: boolean): string {
    if (index.getText() === 'i') return '0';
    const [, row = '1', length] = /^(?:(\d+) \* )?(\w+) \+ i$/.exec(index.getText()) ?? [];
    if (this.names.get(length) !== 'RowLength')
      refuse(index, 'rows are read at `[i]`, `[length + i]` or `[2 * length + i]`, with a `RowLength`');
    if (guarded) refuse(index, 'a lane that should skip this row would read it, perhaps outside the rows');
    return `${8 * Number(row)} * $${length}_count`;
  }

  private element(node: ts.ElementAccessExpression, guarded: boolean): string {
    const array = nameOf(node.expression);
    const loadFrom = (start: string): string => `v128.${this.alone ? 'load64_splat' : 'load'}(${start} + i)`;
    if (this.isPerFrequency(node)) return loadFrom(array);
    if (this.names.get(node.expression.getText()) === 'Rows')
      return loadFrom(`${array} + ${this.bytesToRow(node.argumentExpression, guarded)}`);
    const [, place, offset = '0'] = /^(\w+)(?: \+ (\d+))?$/.exec(node.argumentExpression.getText()) ?? [];
    const [table, index] = [this.names.get(node.expression.getText()), this.names.get(place)];
    if ((table !== 'Table' && table !== 'SingleTable') || (index !== 'place' && index !== 'counter'))
      refuse(node, 'an array is read at `[i]`, and a table at a place or a counter');
    if (guarded || (this.breakable && index === 'place'))
      refuse(node, 'a lane that should skip this lookup would make it, perhaps outside the table');
    const size = table === 'SingleTable' ? 4 : 8;
    const at = (lane: string): string => `${array} + ${size} * $${place}_${lane}`;
    const [load, bytes] = [`v128.load${8 * size}`, size * Number(offset)];
    const pair =
      index === 'counter'
        ? `${load}_splat(${at('count')}, ${bytes})`
        : `${load}_lane(${at('1')}, ${load}_zero(${at('0')}, ${bytes}), 1, ${bytes})`;
    return size === 4 ? `f64x2.promote_low_f32x4(${pair})` : pair;
  }

  /** A mask: all ones in a lane where it holds, and else all zeros. It is no number, and no number is one. */
  private condition(node: ts.Expression, guarded: boolean): string {
    if (ts.isParenthesizedExpression(node)) return this.condition(node.expression, guarded);
    if (ts.isBinaryExpression(node)) {
      const { left, operatorToken, right } = node;
      const comparison = COMPARISONS.get(operatorToken.getText());
      if (comparison)
        return `f64x2.${comparison}(${this.value(left, guarded)}, ${this.value(right, guarded)})`;
      if (operatorToken.getText() === '&&')
        return `v128.and(${this.condition(left, guarded)}, ${this.condition(right, true)})`;
    }
    return refuse(node, 'a condition compares with `<` or `>`, and joins with `&&`');
  }

  private value(node: ts.Expression, guarded: boolean): string {
    const constant = constantOf(node);
    if (constant !== undefined)
      return Number.isFinite(constant) && !Object.is(constant, -0) ? splat(constant) : refuse(node);
    if (ts.isParenthesizedExpression(node)) return this.value(node.expression, guarded);
    if (ts.isElementAccessExpression(node)) return this.element(node, guarded);
    if (ts.isIdentifier(node))
      return ['number', 'const', 'let', 'counter'].includes(this.names.get(node.text) ?? '')
        ? nameOf(node)
        : refuse(node, 'it is not a number that the loop declares or is given');
    if (ts.isConditionalExpression(node)) {
      const choices = [node.whenTrue, node.whenFalse].map((choice) => this.value(choice, true));
      return `v128.bitselect(${choices.join(', ')}, ${this.condition(node.condition, guarded)})`;
    }
    const call = (operation: string | undefined, ...operands: ts.Expression[]): string =>
      `f64x2.${operation ?? refuse(node)}(${operands.map((operand) => this.value(operand, guarded)).join(', ')})`;
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken)
      return call('neg', node.operand);
    if (ts.isCallExpression(node) && node.arguments.length === 1)
      return call(FUNCTIONS.get(node.expression.getText()), node.arguments[0]);
    if (!ts.isBinaryExpression(node)) refuse(node);
    return call(ARITHMETIC.get(node.operatorToken.getText()), node.left, node.right);
  }
}
