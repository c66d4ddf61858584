#pragma once

#include <napi.h>

#include <cstdint>
#include <span>

#include "base/memory.h"

// Bytes in native memory that JavaScript fills or reads a slice at a time: see
// lib/runtime/staging.ts.
namespace replique::binding {

Napi::Value wrapStaged(Napi::Env env, Buffer<std::uint8_t> bytes);

// For a job to keep: a copy of a typed array's bytes, or staged bytes, which it takes away.
Buffer<std::uint8_t> takeBytes(Napi::Value value);

template <typename T>
std::span<const T> viewAs(const Buffer<std::uint8_t>& bytes) {
  return {reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)};
}

}  // namespace replique::binding
