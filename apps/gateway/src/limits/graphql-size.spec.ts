import { parse } from 'graphql';
import { checkCost } from './graphql-size';

const paged = (size, inner) =>
  `connection${size ? `(first: ${size})` : ''} { edges { node { id ${inner} } } }`;
const cost = (query, variables) => () => checkCost(parse(query), variables);

test('two levels of default pages with 100 fields are within the cost, and three with one field are not', () => {
  expect(cost(`{ ${paged('', paged('', 'field '.repeat(100)))} }`)).not.toThrow();
  expect(cost(`{ ${paged('', paged('', paged('', '')))} }`)).toThrow('cost is 3040401');
});

test('page sizes count from variables, their defaults and fragments', () => {
  const query = `query ($n: Int = 500) { ${paged('$n', '...Inner')} } fragment Inner on X { ${paged(500, 'f '.repeat(10))} }`;
  expect(cost(query, { n: 10 })).not.toThrow();
  expect(cost(query, { n: 500 })).toThrow('cost');
  expect(cost(query, {})).toThrow('cost');
});

test('a negative page size buys no discount', () => {
  expect(cost(`{ ${paged(-1e9, '')} ${paged(500, paged(500, paged(500, '')))} }`)).toThrow('cost');
});
