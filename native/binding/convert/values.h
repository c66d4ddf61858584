#pragma once

#include <napi.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "base/error.h"
#include "base/memory.h"

// Conversions across the boundary. lib/ has already checked the ranges of numbers.
namespace replique::binding {

template <typename T = double>
T numberOf(Napi::Value value) {
  return T(value.As<Napi::Number>().DoubleValue());
}

template <typename T = double>
std::optional<T> optionalNumber(Napi::Value value) {
  if (value.IsUndefined()) return std::nullopt;
  return numberOf<T>(value);
}

inline std::optional<std::string> optionalText(Napi::Value value) {
  if (value.IsUndefined()) return std::nullopt;
  return value.As<Napi::String>().Utf8Value();
}

inline bool flagOf(Napi::Value value, bool fallback = false) {
  return value.IsUndefined() ? fallback : value.As<Napi::Boolean>().Value();
}

inline std::size_t elementBytes(napi_typedarray_type type) {
  // In the order of the enum, from Int8Array to BigUint64Array.
  constexpr std::uint8_t kBytes[] = {1, 1, 1, 2, 2, 4, 4, 4, 8, 8, 8};
  return std::size_t(type) < std::size(kBytes) ? kBytes[type] : 0;
}

// The elements of a typed array of T. Valid during the call only: JavaScript may change or detach
// the array later, so a job takes copyOf().
template <typename T>
std::span<T> viewOf(Napi::Value value) {
  napi_typedarray_type type{};
  std::size_t length = 0;
  void* data = nullptr;
  const napi_status status =
      napi_get_typedarray_info(value.Env(), value, &type, &length, &data, nullptr, nullptr);
  if (status != napi_ok || elementBytes(type) != sizeof(T)) {
    throw Error(ErrorCode::Internal, "the addon was given the wrong kind of array");
  }
  return {static_cast<T*>(data), length};
}

template <typename T>
Buffer<T> copyOf(Napi::Value value) {
  const std::span<T> view = viewOf<T>(value);
  Buffer<T> copy(view.size());
  std::copy(view.begin(), view.end(), copy.begin());
  return copy;
}

template <typename T>
Napi::TypedArrayOf<T> typedArray(Napi::Env env, std::span<const T> values) {
  auto array = Napi::TypedArrayOf<T>::New(env, values.size());
  std::copy(values.begin(), values.end(), array.Data());
  return array;
}

namespace detail {
// Its address is unique to T and to this copy of the addon.
template <typename T>
inline char tagAnchor;

template <typename T>
napi_type_tag tagFor() {
  return {0x7265706c69717565, reinterpret_cast<std::uintptr_t>(&tagAnchor<T>)};
}
}  // namespace detail

// A JavaScript object that owns `value` until it is collected.
template <typename T>
Napi::Object wrap(Napi::Env env, T value) {
  Napi::Object object = Napi::Object::New(env);
  const napi_type_tag tag = detail::tagFor<T>();
  object.TypeTag(&tag);
  auto owned = std::make_unique<T>(std::move(value));
  const auto finalise = [](napi_env, void* data, void*) { delete static_cast<T*>(data); };
  NAPI_THROW_IF_FAILED(env, napi_wrap(env, object, owned.get(), finalise, nullptr, nullptr), {});
  static_cast<void>(owned.release());
  return object;
}

template <typename T>
T& unwrap(Napi::Value value) {
  const napi_type_tag tag = detail::tagFor<T>();
  void* data = nullptr;
  if (!value.IsObject() || !value.As<Napi::Object>().CheckTypeTag(&tag) ||
      napi_unwrap(value.Env(), value, &data) != napi_ok) {
    throw Error(ErrorCode::InvalidArgument, "expected an object made by this copy of replique");
  }
  return *static_cast<T*>(data);
}

// Tells V8 of native memory for as long as it lives, so that garbage is collected in time. It must
// be destroyed on its JavaScript thread.
class ExternalMemory {
 public:
  ExternalMemory(napi_env env, std::size_t bytes) : env_(env), bytes_(std::int64_t(bytes)) {
    adjust(bytes_);
  }
  ExternalMemory(const ExternalMemory&) = delete;
  ExternalMemory& operator=(const ExternalMemory&) = delete;
  ~ExternalMemory() { adjust(-bytes_); }

 private:
  void adjust(std::int64_t change) const {
    std::int64_t total = 0;
    napi_adjust_external_memory(env_, change, &total);
  }

  napi_env env_;
  std::int64_t bytes_;
};

}  // namespace replique::binding
