#pragma once

#include <napi.h>

#include <exception>
#include <memory>
#include <vector>

namespace replique {
class SmallSearch;
}

namespace replique::binding {

// Adds a function to the addon from any file of `calls`:
//   const Export kAnswer("answer", answer);
// Whatever the function throws reaches JavaScript as a RepliqueError.
struct Export {
  using Function = Napi::Value (*)(const Napi::CallbackInfo&);
  Export(const char* name, Function function);
};

// The JavaScript form of any C++ exception.
Napi::Value errorValue(Napi::Env env, const std::exception_ptr& failure);

class Port;

// What the addon keeps for each JavaScript thread.
struct Instance {
  Napi::FunctionReference errorClass;
  // deliver(event, value, slot) of lib/runtime/jobs.ts.
  Napi::FunctionReference listener;
  std::shared_ptr<Port> port;
  // For the solves that end on this thread, whose stack may have little room left.
  std::shared_ptr<SmallSearch> smallSearch;
  std::vector<double> packed;

  static Instance& of(Napi::Env env) { return *env.GetInstanceData<Instance>(); }
};

}  // namespace replique::binding
