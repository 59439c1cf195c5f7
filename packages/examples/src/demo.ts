import { createContext } from '@xml/bind';
import { XmlError } from '@xml/core';
import { fileInput } from '@xml/core/node';
import { bindings, elements, type Loan } from '../generated/index.js';

const context = createContext(bindings);
const marshaller = context.createMarshaller({ indent: true });

console.log('\n1. The types of library/loans.xsd are in packages/examples/generated/.');

console.log('\n2. Read library/account.xml:');
const document = fileInput(new URL('../../library/account.xml', import.meta.url));
const account = context.createUnmarshaller().unmarshal(document, elements.account);
console.dir(account, { depth: null });

console.log('\n3. Add a loan, and write the account:');
// `due` and `returned` are a choice: setting both would not compile.
const loan: Loan = { title: 'A Field Guide to Mosses', due: '2031-04-02' };
account.loan.push(loan);
console.log(marshaller.marshal(account, elements.account));

console.log('\n4. An invalid change is refused:');
loan.renewals = 3;
loan.fee = { value: '0.125', currency: 'EUR' };
try {
  marshaller.marshal(account, elements.account);
  console.log('The invalid account was written.');
  process.exitCode = 1;
} catch (error) {
  if (!(error instanceof XmlError)) throw error;
  for (const { path, message, code } of error.diagnostics) console.log(`${path}: ${message} [${code}]`);
}
