/* eslint-disable @typescript-eslint/no-require-imports -- danfojs-node loads this with `require` */
const core = require("@tensorflow/tfjs-core");
require("@tensorflow/tfjs-core/dist/public/chained_ops/register_all_chained_ops");
require("@tensorflow/tfjs-backend-cpu");

// Without this, the first calculation prints an advertisement for the native backend.
core.backend().firstUse = false;
module.exports = { ...core, data: require("@tensorflow/tfjs-data") };
