module.exports = require('./bundles.js').run('thread');
