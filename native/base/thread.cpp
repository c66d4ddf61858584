#include "base/thread.h"

#include <memory>
#include <thread>

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

namespace replique {
namespace {

constexpr std::size_t kStackBytes = std::size_t{8} << 20;
constexpr std::chrono::microseconds kOfferEvery{400};

struct Start {
  void (*main)(void*);
  void* argument;
};

void run(void* owned) {
  const Start start = *std::unique_ptr<Start>(static_cast<Start*>(owned));
  start.main(start.argument);
}

#ifdef _WIN32
bool launch(Start* start) {
  const auto entry = [](void* owned) -> DWORD {
    run(owned);
    return 0;
  };
  HANDLE thread =
      CreateThread(nullptr, kStackBytes, entry, start, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  if (thread) CloseHandle(thread);
  return thread != nullptr;
}
#else
bool launch(Start* start) {
  const auto entry = [](void* owned) -> void* {
    run(owned);
    return nullptr;
  };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread;
  const bool started = pthread_create(&thread, &attributes, entry, start) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}
#endif

}  // namespace

void offerCore(std::chrono::steady_clock::time_point now) {
  thread_local std::chrono::steady_clock::time_point offeredAt;
  if (now - offeredAt < kOfferEvery) return;
  std::this_thread::yield();
  offeredAt = std::chrono::steady_clock::now();
}

bool startThread(void (*main)(void*), void* argument) {
  auto start = std::make_unique<Start>(Start{main, argument});
  if (!launch(start.get())) return false;
  static_cast<void>(start.release());
  return true;
}

}  // namespace replique
