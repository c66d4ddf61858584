#pragma once

#include "kernels/dispatch.h"

namespace replique::test {

// Runs `body` once on each kernel that this CPU has.
template <typename Body>
void forEachIsa(const Body& body) {
  struct Restore {
    Isa isa = activeIsa();
    ~Restore() { forceIsa(isa); }
  } restore;
  for (const Isa isa : availableIsas()) {
    forceIsa(isa);
    body();
  }
}

}  // namespace replique::test
