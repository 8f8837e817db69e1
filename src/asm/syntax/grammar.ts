// The operators of assembler expressions, ordinary and conditional. What a term looks like depends on where it
// stands (a star, a quote and a parenthesis each have several meanings), so the scanners read whole terms.
import { createToken, EmbeddedActionsParser, type IToken, type TokenType } from 'chevrotain';
import { Flaw } from '../flaw.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/';
export type Relation = 'EQ' | 'NE' | 'LT' | 'LE' | 'GT' | 'GE';
export type BinaryOperator = ArithmeticOperator | Relation | 'AND' | 'OR';
export type UnaryOperator = '+' | '-' | 'NOT';
export type Punctuation = BinaryOperator | UnaryOperator | '(' | ')';

export interface Binary<Term> {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Tree<Term>;
  readonly right: Tree<Term>;
}

export interface Unary<Term> {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Tree<Term>;
}

export type Tree<Term> = Term | Binary<Term> | Unary<Term>;

/** What a scanner hands over: its own terms, with operators and parentheses as strings. */
export type Item<Term> = Term | Punctuation;

/** The index of a term's item. */
type Slot = number;

type Node = Tree<Slot>;

const [TERM, OPEN, CLOSE, ADDING, MULTIPLYING, RELATION, NOT, AND, OR] = [
  ...['Term', 'Open', 'Close', 'Adding', 'Multiplying', 'Relation', 'Not', 'And', 'Or'],
].map((name) => createToken({ name }));

// prettier-ignore
const TOKEN_TYPES: Readonly<Record<Punctuation, TokenType>> = {
  '(': OPEN, ')': CLOSE, '+': ADDING, '-': ADDING, '*': MULTIPLYING, '/': MULTIPLYING, NOT, AND, OR,
  EQ: RELATION, NE: RELATION, LT: RELATION, LE: RELATION, GT: RELATION, GE: RELATION,
};

function binary(operator: string, left: Node, right: Node): Node {
  return { kind: 'binary', operator: operator as BinaryOperator, left, right };
}

function unary(operator: string, operand: Node): Node {
  return { kind: 'unary', operator: operator as UnaryOperator, operand };
}

class ExpressionParser extends EmbeddedActionsParser {
  constructor() {
    super([TERM, OPEN, CLOSE, ADDING, MULTIPLYING, RELATION, NOT, AND, OR], {
      maxLookahead: 1,
      skipValidations: true,
    });
    this.performSelfAnalysis();
  }

  // expression = conjunction { OR conjunction }
  readonly expression = this.chain('expression', OR, () => this.conjunction);

  // conjunction = negation { AND negation }
  private readonly conjunction = this.chain('conjunction', AND, () => this.negation);

  // negation = NOT negation | relation
  private readonly negation: () => Node = this.RULE('negation', () =>
    this.OR<Node>([
      { ALT: () => unary(this.CONSUME(NOT).image, this.SUBRULE(this.negation)) },
      { ALT: () => this.SUBRULE(this.relation) },
    ]),
  );

  // relation = sum [ ( EQ | NE | LT | LE | GT | GE ) sum ]
  private readonly relation: () => Node = this.RULE('relation', () => {
    const left = this.SUBRULE(this.sum);
    return this.OPTION(() => binary(this.CONSUME(RELATION).image, left, this.SUBRULE2(this.sum))) ?? left;
  });

  // sum = product { ( + | - ) product }
  private readonly sum = this.chain('sum', ADDING, () => this.product);

  // product = factor { ( * | / ) factor }
  private readonly product = this.chain('product', MULTIPLYING, () => this.factor);

  // factor = term | ( + | - ) factor | "(" expression ")"
  private readonly factor: () => Node = this.RULE('factor', () => this.OR<Node>(this.factors));
  private readonly factors = [
    { ALT: (): Node => this.CONSUME(TERM).payload as Node },
    { ALT: (): Node => unary(this.CONSUME(ADDING).image, this.SUBRULE(this.factor)) },
    {
      ALT: (): Node => {
        this.CONSUME(OPEN);
        const inner = this.SUBRULE(this.expression);
        this.CONSUME(CLOSE);
        return inner;
      },
    },
  ];

  /** A rule for operands joined from left to right by operators of one rank. */
  private chain(name: string, operator: TokenType, operand: () => () => Node): () => Node {
    return this.RULE(name, () => {
      let tree = this.SUBRULE(operand());
      this.MANY(() => (tree = binary(this.CONSUME(operator).image, tree, this.SUBRULE2(operand()))));
      return tree;
    });
  }
}

/** A sequence of terms and operators. */
class Shape {
  tree: Tree<Slot> | undefined = undefined;
  /** The sequences that are one item longer, by that item; a term is the empty string. */
  readonly longer = new Map<string, Shape>();
}

const MAX_SHAPES = 50_000;

let parser: ExpressionParser | undefined;
const emptyShape = new Shape();
let shapeCount = 0;

function shapeOf(items: readonly Item<object>[]): Shape {
  let shape = emptyShape;
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    const key = typeof item === 'string' ? item : '';
    shape = shape.longer.get(key) ?? extend(shape, key);
  }
  return shape;
}

function extend(shape: Shape, key: string): Shape {
  if (++shapeCount % MAX_SHAPES === 0) emptyShape.longer.clear();
  const longer = new Shape();
  shape.longer.set(key, longer);
  return longer;
}

function tokenOf(item: Item<object>, index: number): IToken {
  const tokenType = typeof item === 'string' ? TOKEN_TYPES[item] : TERM;
  const image = typeof item === 'string' ? item : '';
  return { image, startOffset: 0, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, payload: index };
}

function parseShape(items: readonly Item<object>[]): Tree<Slot> | undefined {
  parser ??= new ExpressionParser();
  parser.input = items.map(tokenOf);
  const shape = parser.expression();
  return parser.errors.length === 0 ? shape : undefined;
}

function fill<Term>(shape: Tree<Slot>, items: readonly Item<Term>[]): Tree<Term> {
  if (typeof shape === 'number') return items[shape] as Term;
  if (shape.kind === 'unary')
    return { kind: 'unary', operator: shape.operator, operand: fill(shape.operand, items) };
  const { operator, left, right } = shape;
  return {
    kind: 'binary',
    operator,
    left: typeof left === 'number' ? (items[left] as Term) : fill(left, items),
    right: typeof right === 'number' ? (items[right] as Term) : fill(right, items),
  };
}

/**
 * Thousands of expressions have only a few dozen shapes, so the parser sees each shape once.
 * `offset` is where the expression starts in the operand field.
 */
export function treeOf<Term extends object>(items: readonly Item<Term>[], offset: number): Tree<Term> {
  const shape = shapeOf(items);
  const tree = (shape.tree ??= parseShape(items));
  if (tree === undefined) throw new Flaw(178, 'the terms and operators here make no expression', offset);
  return fill(tree, items);
}
