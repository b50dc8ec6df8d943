// A fresh process imports, parses one page and runs one selector: node cold.js <package> <file>
import { readFileSync } from 'node:fs';

const [name, file] = process.argv.slice(2);
const html = readFileSync(file, 'utf8');
const before = process.cpuUsage();
const library = await import(name);
const document = (library.parseDocument ?? library.parse)(html);
const elements = document.querySelectorAll('a[href]').length;
const { user, system } = process.cpuUsage(before);
process.send({ cpuMs: (user + system) / 1000, elements }, () => process.exit(0));
