// For danfojs-node where it is not bundled: in the tests, and in a script that is run inside a clone.
// npm installs a copy, so raise the version in package.json with any change.
/* eslint-disable @typescript-eslint/no-require-imports -- danfojs-node loads this with `require` */
const core = require("@tensorflow/tfjs-core");
require("@tensorflow/tfjs-backend-cpu");

// TensorFlow publishes the methods of a tensor, such as `a.add(b)`, only in a form that needs a bundler.
const METHODS = {
  ...core,
  asType: core.cast,
  toBool: (tensor) => core.cast(tensor, "bool"),
  toFloat: (tensor) => core.cast(tensor, "float32"),
  toInt: (tensor) => core.cast(tensor, "int32"),
  flatten: (tensor) => core.reshape(tensor, [tensor.size]),
  concat: (tensor, others, axis) => core.concat([tensor, others].flat(), axis),
  stack: (tensor, others, axis) => core.stack([tensor, others].flat(), axis),
  where: (tensor, condition, other) => core.where(condition, tensor, other),
};
for (const [name, operation] of Object.entries(METHODS)) {
  if (typeof operation !== "function" || name in core.Tensor.prototype) continue;
  core.Tensor.prototype[name] = function (...parameters) {
    return operation(this, ...parameters);
  };
}

// Without this, the first calculation prints an advertisement for the native backend.
core.backend().firstUse = false;
module.exports = { ...core, data: require("@tensorflow/tfjs-data") };
