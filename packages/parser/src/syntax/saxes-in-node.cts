// What `#saxes` stands for in Node. Node scans a CommonJS file for its exports when an ES module imports it, which for
// saxes took longer than loading it. This way it scans these lines alone.
import saxes = require('saxes');

const { SaxesParser } = saxes;
export = { SaxesParser };
