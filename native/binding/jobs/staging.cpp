#include "binding/jobs/staging.h"

#include "base/parallel.h"
#include "binding/convert/values.h"
#include "binding/jobs/scheduler.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

// Most of a large copy's time is the system clearing new pages, which idle cores can share.
constexpr std::size_t kCopyTaskBytes = std::size_t{4} << 20;

struct Staged {
  Buffer<std::uint8_t> bytes;
};

std::span<std::uint8_t> bytesOf(Napi::Value typedArray) {
  std::size_t length = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(typedArray.Env(), typedArray, nullptr, &length, &data, nullptr,
                               nullptr) != napi_ok) {
    throw Error(ErrorCode::Internal, "the addon was not given a typed array");
  }
  return {static_cast<std::uint8_t*>(data),
          length * typedArray.As<Napi::TypedArray>().ElementSize()};
}

void copyBytes(std::span<const std::uint8_t> from, std::uint8_t* to) {
  const Control control(Scheduler::instance().idleThreads());
  parallelRanges(control, from.size(), kCopyTaskBytes, [&](std::size_t begin, std::size_t end) {
    std::copy(from.data() + begin, from.data() + end, to + begin);
  });
}

Napi::Value newStaged(const Napi::CallbackInfo& info) {
  return wrapStaged(info.Env(), Buffer<std::uint8_t>(numberOf<std::size_t>(info[0])));
}
const Export kNewStaged("newStaged", newStaged);

// (staged, offset, slice, inwards)
Napi::Value copyStaged(const Napi::CallbackInfo& info) {
  Buffer<std::uint8_t>& bytes = unwrap<Staged>(info[0]).bytes;
  const auto offset = numberOf<std::size_t>(info[1]);
  const std::span<std::uint8_t> slice = bytesOf(info[2]);
  if (offset > bytes.size() || slice.size() > bytes.size() - offset) {
    throw Error(ErrorCode::Internal, "a slice lies outside the staged bytes");
  }
  if (flagOf(info[3])) {
    copyBytes(slice, bytes.data() + offset);
  } else {
    copyBytes({bytes.data() + offset, slice.size()}, slice.data());
  }
  return {};
}
const Export kCopyStaged("copyStaged", copyStaged);

Napi::Value dropStaged(const Napi::CallbackInfo& info) {
  unwrap<Staged>(info[0]) = {};
  return {};
}
const Export kDropStaged("dropStaged", dropStaged);

}  // namespace

Napi::Value wrapStaged(Napi::Env env, Buffer<std::uint8_t> bytes) {
  const auto length = double(bytes.size());
  Napi::Object object = wrap(env, Staged{std::move(bytes)});
  object["length"] = length;
  return object;
}

Buffer<std::uint8_t> takeBytes(Napi::Value value) {
  if (!value.IsTypedArray()) return std::move(unwrap<Staged>(value).bytes);
  const std::span<const std::uint8_t> bytes = bytesOf(value);
  Buffer<std::uint8_t> copy(bytes.size());
  copyBytes(bytes, copy.data());
  return copy;
}

}  // namespace replique::binding
