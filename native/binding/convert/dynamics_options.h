#pragma once

#include <napi.h>

#include "dynamics/params.h"

namespace replique::binding {

// Reads what nativeDynamics() returns in lib/solve/dynamics.ts.
DynamicsParams dynamicsOf(Napi::Value options);

}  // namespace replique::binding
