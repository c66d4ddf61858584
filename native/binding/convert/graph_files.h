#pragma once

#include <napi.h>

#include "formats/graph_file.h"

namespace replique::binding {

// From the ReadOptions of lib/io/options.ts.
ReadOptions readOptionsOf(Napi::Value value);

// To the NativeFile of lib/io/native.ts.
Napi::Value fileValue(Napi::Env env, GraphFile file);

}  // namespace replique::binding
