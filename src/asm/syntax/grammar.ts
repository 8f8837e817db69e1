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

type Node = Tree<object>;

const [TERM, OPEN, CLOSE, ADDING, MULTIPLYING, RELATION, NOT, AND, OR] = [
  ...['Term', 'Open', 'Close', 'Adding', 'Multiplying', 'Relation', 'Not', 'And', 'Or'],
].map((name) => createToken({ name }));

// prettier-ignore
const TOKEN_TYPES: Readonly<Record<Punctuation, TokenType>> = {
  '(': OPEN, ')': CLOSE, '+': ADDING, '-': ADDING, '*': MULTIPLYING, '/': MULTIPLYING, NOT, AND, OR,
  EQ: RELATION, NE: RELATION, LT: RELATION, LE: RELATION, GT: RELATION, GE: RELATION,
};

function binary<Term>(operator: string, left: Tree<Term>, right: Tree<Term>): Tree<Term> {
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

let parser: ExpressionParser | undefined;

function tokenOf(item: Item<object>): IToken {
  const tokenType = typeof item === 'string' ? TOKEN_TYPES[item] : TERM;
  const image = typeof item === 'string' ? item : '';
  return { image, startOffset: 0, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, payload: item };
}

/** A term, two terms with an operator, or a plain sum has no precedence to settle. Most expressions are such. */
function trivialTree<Term extends object>(items: readonly Item<Term>[]): Tree<Term> | undefined {
  const margin = items[0] === '(' && items[items.length - 1] === ')' ? 1 : 0;
  const end = items.length - margin;
  const first = items[margin];
  if (typeof first !== 'object' || (end - margin) % 2 === 0) return undefined;
  let tree: Tree<Term> = first;
  for (let at = margin + 1; at < end; at += 2) {
    const operator = items[at];
    const term = items[at + 1];
    if (typeof operator !== 'string' || typeof term === 'string') return undefined;
    const isOnlyOperator = end - margin === 3 && operator !== '(' && operator !== ')' && operator !== 'NOT';
    if (operator !== '+' && operator !== '-' && !isOnlyOperator) return undefined;
    tree = binary(operator, tree, term);
  }
  return tree;
}

/** `offset` is where the expression starts in the operand field. */
export function treeOf<Term extends object>(items: readonly Item<Term>[], offset: number): Tree<Term> {
  const trivial = trivialTree(items);
  if (trivial) return trivial;
  parser ??= new ExpressionParser();
  parser.input = items.map(tokenOf);
  const tree = parser.expression();
  if (parser.errors.length > 0)
    throw new Flaw(178, 'the terms and operators here make no expression', offset);
  return tree as Tree<Term>;
}
